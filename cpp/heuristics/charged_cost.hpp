// The leader's true cost plus a price on each pair's product, as a quadratic function of the
// columns, and steps of Frank and Wolfe (1956) on it: an LP on its slope, and a line search.
//
// With the leader's variables held, every stationary point of the products' sum is a solution of
// the followers' conditions (Cottle, Pang and Venkateswaran 1989). So a rising price leads to one.
#pragma once

#include <vector>

#include "base/random.hpp"
#include "reformulation/single_level.hpp"
#include "tree/relaxation.hpp"

namespace stackelberg::heuristics {

class ChargedCost {
 public:
  /// A square or a product that stands in a row is left to its column.
  explicit ChargedCost(const reformulation::SingleLevel& single);

  bool is_curved() const { return !true_cost_.is_linear(); }
  bool has_curved_rows() const { return has_curved_rows_; }
  double products_at(const Point& point) const { return products_.at(point); }

  /// Multiplies each term of the leader's cost by up to 1 + `noise`. There is no price then.
  void disturb(double noise, Random& random);
  void set_price(double price) { price_ = price; }

  /// Solves the LP at a point, and moves the point towards its solution. Returns the share of the
  /// way that it went, or NaN if the LP has no solution.
  double step(Point& point, tree::Relaxation& relaxation, Limits& limits) const;

 private:
  Quadratic true_cost_;
  Quadratic cost_;
  Quadratic products_;
  double price_ = 0;
  bool has_curved_rows_ = false;
};

}  // namespace stackelberg::heuristics
