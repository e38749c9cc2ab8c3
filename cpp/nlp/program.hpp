// minimise f(x)  subject to  row_lower <= c(x) <= row_upper,  lower <= x <= upper.
#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <vector>

#include "base/limits.hpp"
#include "base/tolerances.hpp"

namespace stackelberg::nlp {

using Vector = Eigen::VectorXd;
using Matrix = Eigen::MatrixXd;

/// For loops of dense algebra. In few variables they end too soon to be worth a look at the clock.
inline bool must_stop(Eigen::Index size, Limits& limits) {
  constexpr int few_variables = 20;
  return size > few_variables && limits.reached();
}

/// How good a point is. A smaller violation always wins; between equals the cost decides.
struct Standing {
  double violation = infinity;  ///< Zero within tolerance; infinite after a domain error.
  double cost = infinity;

  bool is_feasible() const { return violation == 0; }
  bool operator<(const Standing& other) const {
    return violation != other.violation ? violation < other.violation : cost < other.cost;
  }
};

/// A point, and what a program makes of it.
struct Sample {
  Vector point;
  Standing standing;
  double magnitude = 0;  ///< Of the cost's terms: rounding error is in proportion to this.
  Vector rows;
  Vector row_magnitudes;
  bool is_defined = false;  ///< The cost and the rows mean something here.
  /// For the program's own use. A trial starts as a copy of the sample that it moves on from.
  std::vector<double> context;
};

struct Slopes {
  Vector gradient;
  Matrix normals;         ///< The gradient of each row, as a column.
  Vector curvatures;      ///< The cost's along each axis, where finite differences give them.
  bool is_rough = false;  ///< A kink is near, so the slopes tell only part of the story.
};

class Program {
 public:
  Program() = default;
  Program(const Program&) = default;
  Program(Program&&) = default;
  Program& operator=(const Program&) = default;
  Program& operator=(Program&&) = default;
  virtual ~Program() = default;

  /// Fills in a sample from its point, which is within the bounds.
  virtual void evaluate(Sample& sample) = 0;
  /// The samples must not depend on each other.
  virtual void evaluate_all(std::vector<Sample>& samples, Limits& limits) {
    for (Sample& sample : samples) evaluate_in_time(sample, limits);
  }
  /// Past the limits, the sample is left undefined.
  void evaluate_in_time(Sample& sample, Limits& limits) {
    sample.standing = {};
    sample.is_defined = false;
    if (!limits.reached()) evaluate(sample);
  }
  virtual void differentiate(const Sample& sample, Slopes& slopes) = 0;
  /// Whether the slopes are exact, and `hessian` works.
  virtual bool is_exact() const { return false; }
  /// Of f - multipliers.c, at the sample last differentiated. Past the limits it may be NaN.
  virtual void hessian(const Vector& /*multipliers*/, Matrix& /*result*/, Limits& /*limits*/) {}

  int size() const { return static_cast<int>(lower.size()); }
  int row_count() const { return static_cast<int>(row_lower.size()); }
  void clip(Vector& point) const { point = point.cwiseMax(lower).cwiseMin(upper); }
  double excess(int row, double value) const {
    return std::max({0.0, row_lower[row] - value, value - row_upper[row]});
  }
  /// A distance that counts as far for a variable near this value.
  double reach(int variable, double value) const {
    const double width = upper[variable] - lower[variable];
    const double local = 10 * std::max(1.0, std::abs(value));
    return width > 0 ? std::min(width, local) : 1;
  }
  /// What a variable's error is measured against.
  double precision_unit(int variable, double value) const {
    return std::max(std::abs(value), reach(variable, value) / 10);
  }

  Vector lower;
  Vector upper;
  Vector row_lower;
  Vector row_upper;
  Vector row_units;  ///< Violations are added up in these units.

 protected:
  /// Sets the violation and `is_defined` from the cost and the rows.
  void grade(Sample& sample, double row_tolerance) const {
    sample.is_defined = std::isfinite(sample.standing.cost) && sample.rows.allFinite();
    if (!sample.is_defined) {
      sample.standing = {};
      return;
    }
    sample.standing.violation = 0;
    for (int row = 0; row < row_count(); ++row) {
      const double amount = excess(row, sample.rows[row]);
      if (amount <= row_tolerance * sample.row_magnitudes[row]) continue;
      sample.standing.violation += amount / row_units[row];
    }
  }
};

/// Whether two minima are one.
inline bool coincide(const Program& program, const Vector& one, const Vector& other) {
  for (int index = 0; index < program.size(); ++index) {
    const double unit = program.precision_unit(index, one[index]);
    if (std::abs(one[index] - other[index]) > tolerance::same_minimum * unit) return false;
  }
  return true;
}

}  // namespace stackelberg::nlp
