// Narrows a box by what each row, pair, square and product implies, until little more is gained.
//
// Every bound is moved outward by more than its rounding, so no solution is lost.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "reformulation/envelopes.hpp"

namespace stackelberg::reformulation {

class Propagator {
 public:
  /// `units` are those of the simplex. The problem's envelopes are not read.
  Propagator(const SingleLevel& single, std::vector<double> units);

  const std::vector<double>& units() const { return units_; }
  const Box& box() const { return box_; }
  /// Starts from a box that has been propagated before.
  void reset(const Box& box);
  void mark_everything();
  void narrow(int variable, Interval range);
  /// The same for a computed range, whose terms were about `size` large, if it gains enough.
  void derive(int variable, Interval range, double size);
  /// False if the box holds no solution that is cheaper than the cutoff.
  bool run(double cutoff = infinity);
  /// Since the last call, in the simplex's measure.
  std::int64_t take_work() { return std::exchange(work_, 0); }

 private:
  struct Finding {
    int column;
    Interval range;
    double size;
  };

  void mark(int item);
  void visit(int item);
  void visit_row(SparseView terms, int variable);
  void visit(const Pair& pair);
  void visit(const Product& product);
  void divide(int quotient, int dividend, int divisor);

  const SingleLevel& single_;
  std::vector<double> units_;
  std::vector<Product> products_;  ///< With the squares.
  /// Items are the rows, the cost, the pairs and the products. These are by variable.
  std::vector<std::vector<int>> watchers_;
  std::vector<int> opposites_;  ///< By multiplier: that of the other side of the same range.
  Box box_;
  Interval cost_;
  std::vector<Finding> pending_;
  std::vector<int> queue_;
  std::vector<char> is_queued_;
  std::int64_t work_ = 0;
  bool is_empty_ = false;
};

}  // namespace stackelberg::reformulation
