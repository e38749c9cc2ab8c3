// The multipliers that show a player with no followers to be at a stationary point.
//
// With g the gradient of its cost and a_i that of row i, in its continuous variables, they solve
//
//   sum_i m_i a_i + (the multipliers of its bounds) = g,
//
// where m_i >= 0 on a tight lower side, m_i <= 0 on a tight upper side, and m_i = 0 on a slack row.
// So m_i is the rate at which its cost changes as both bounds of row i rise. One LP finds those
// that come nearest, and an error d in the point may move g by H d.
#pragma once

#include <cstdint>
#include <vector>

#include "lp/simplex.hpp"
#include "problem/feasibility.hpp"
#include "problem/tangent.hpp"

namespace stackelberg {

class Stationarity {
 public:
  /// What may explain that an equation is missed, beside rounding.
  enum class Excuse : std::uint8_t {
    none,
    one_error,    ///< One d for all equations, so a steep penalty hides nothing along its floor.
    own_errors,   ///< A d for each.
    any_request,  ///< The same, and a request may be missed by any amount.
    anything,
  };

  /// The family's head owns the variables below `own_count`. `errors` are by variable.
  Stationarity(const Problem& family, int own_count, const Point& point,
               std::vector<double> errors);

  /// Asks that a weighted sum of the multipliers be within `error` of `value`.
  void request(const SparseVector& weights, double value, double error);
  lp::Status solve(Excuse excuse, Limits& limits);

  double multiplier(int row) const { return values_[row]; }
  /// Requests are numbered in their order.
  double miss(int request) const;

 private:
  struct Range {
    double least = 0;
    double most = 0;
  };
  struct Equation {
    SparseVector terms;
    Range range;
    Slope slope;
    SparseVector term_doubts;  ///< In the slopes of curved rows.
  };

  static Range signs(const Measurement& at, double lower, double upper);
  void add_multipliers(const Problem& family, const std::vector<bool>& is_own, const Point& point);
  bool is_defined() const;
  void allow_for_curved_rows(Limits& limits);
  lp::LinearProgram program(Excuse excuse) const;
  lp::Status run(Excuse excuse, Limits& limits);

  std::vector<double> errors_;
  std::vector<Range> multipliers_;
  std::vector<Equation> equations_;  ///< By own variable, and then the requests.
  int own_count_;
  std::vector<double> values_;  ///< The multipliers, and then two misses for each equation.
};

}  // namespace stackelberg
