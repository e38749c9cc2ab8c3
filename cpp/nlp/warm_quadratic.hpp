// A convex quadratic program that is solved again and again, each time from the last answer:
//
//     minimise  x'Hx / 2 + gradient.x   subject to   lower <= A x <= upper.
//
// It is the method of multipliers. With multipliers y and a penalty s, Newton's method with an
// exact line search minimises the piecewise quadratic
//
//     x'Hx / 2 + gradient.x + s / 2 * sum_i (distance of a_i.x + y_i / s from its range)^2,
//
// and then y_i becomes s times that signed distance. Newton's matrix is H + s A'A over the rows
// that pull. Its factors are kept, and updated as rows come and go. While none does, a step with
// them is the derivative of the answer along the change in the data. H may be singular.
#pragma once

#include <vector>

#include "nlp/ordered_cholesky.hpp"

namespace stackelberg::nlp {

class WarmQuadratic {
 public:
  WarmQuadratic() = default;
  /// A variable's bounds are a row like any other.
  WarmQuadratic(SparseRows rows, int size);

  /// False unless it is positive semidefinite, and not zero. Then `solve` must not be called.
  bool set_hessian(const Matrix& hessian, Limits& limits);
  /// True only at a point that meets the KKT conditions, and is the only minimum.
  bool solve(Limits& limits);
  const std::vector<double>& solution() const { return point_; }

  std::vector<double> gradient;
  std::vector<double> lower;
  std::vector<double> upper;

 private:
  /// Where a row starts or stops pulling along a step, and how that changes the curvature.
  struct Breakpoint {
    double length;
    double curvature;
  };

  bool iterate(Limits& limits);
  void measure();
  void measure_row(int row);
  bool is_stationary(double precision, double noise) const;
  bool has_settled() const;
  bool was_step_slight() const;
  bool take_newton_step(Limits& limits);
  bool keep_factors_fresh(Limits& limits);
  bool update_factors();
  double best_length();
  bool is_only_minimum(Limits& limits);
  double penalty(int row) const { return penalty_ * row_weights_[row]; }

  SparseRows rows_;
  std::vector<double> row_weights_;  ///< One over each row's squared length.
  SparseRows hessian_;
  double curvature_ = 0;  ///< The largest on the diagonal.
  bool is_definite_ = false;
  std::vector<double> damping_;

  std::vector<double> point_;
  std::vector<double> multipliers_;
  double penalty_ = 0;

  // At the point.
  std::vector<double> shifted_;  ///< a_i.x + y_i / s.
  std::vector<double> row_sizes_;
  std::vector<double> pulls_;
  std::vector<double> slopes_;
  std::vector<double> slope_sizes_;
  std::vector<double> slope_noises_;  ///< The sizes whose rounding the penalty magnifies.

  OrderedCholesky factors_;
  std::vector<double> weights_;
  std::vector<double> factored_weights_;
  std::vector<double> pinning_weights_;  ///< The last that were found to leave one minimum.
  bool has_factors_ = false;
  std::vector<double> step_;
  std::vector<Breakpoint> breakpoints_;
};

}  // namespace stackelberg::nlp
