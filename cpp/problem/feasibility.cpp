#include "problem/feasibility.hpp"

#include <algorithm>
#include <cmath>

#include "base/tolerances.hpp"
#include "problem/formula.hpp"

namespace stackelberg {
namespace {

double distance_outside(double value, double lower, double upper) {
  return std::isfinite(value) ? std::max({0.0, lower - value, value - upper}) : infinity;
}

/// What a value's error is a share of. Money is rounded to cents, however much of it there is.
double doubtful_size(double value) {
  if (value == std::round(value)) return 0;
  const double size = std::abs(value);
  return std::min(size, std::max(tolerance::coarsest_rounding, tolerance::improvement * size) /
                            tolerance::feasibility);
}

class Tally {
 public:
  explicit Tally(double constant) : value_(constant), size_(std::abs(constant)) {}

  /// `unit` is the least size at which the term is ever judged.
  void add(double term, double doubtful, double unit) {
    value_ += term;
    size_ += std::abs(term);
    doubtful_ += doubtful;
    least_unit_ = std::min(least_unit_, unit);
  }
  void add(const Problem& problem, SparseView terms, const Point& point) {
    for (const auto& [variable, value] : terms) {
      const double size = std::abs(value);
      add(value * point[variable], size * doubtful_size(point[variable]),
          problem.integer[variable] ? std::min(size, 1.0) : size);
    }
  }
  Measurement total() const {
    if (!std::isfinite(value_)) return {value_, {}};
    const double floor = least_unit_ < infinity ? least_unit_ : 0;
    return {value_, {std::max(doubtful_, floor), tolerance::evaluation * size_}};
  }

 private:
  double value_;
  double size_;
  double doubtful_ = 0;
  double least_unit_ = infinity;
};

}  // namespace

double magnitude(SparseView terms, const Point& point) {
  double sum = 0;
  double smallest = terms.empty() ? 0 : infinity;
  for (const auto& [variable, value] : terms) {
    sum += std::abs(value * point[variable]);
    smallest = std::min(smallest, std::abs(value));
  }
  return std::max(sum, smallest);
}

Measurement measure_variable(const Problem& problem, int variable, const Point& point) {
  const Entry alone{variable, 1};
  Tally tally(0);
  tally.add(problem, {&alone, &alone + 1}, point);
  return tally.total();
}

Measurement measure_row(const Problem& problem, int row, const Point& point) {
  if (problem.row_nodes[row] == no_node) {
    Tally tally(0);
    tally.add(problem, problem.rows[row], point);
    return tally.total();
  }
  const Formula formula = row_formula(problem, row);
  const std::vector<double> terms = node_terms(problem.tape, formula, point);
  Tally tally(formula.constant);
  tally.add(problem, formula.linear, point);
  for (int term = 0; term < count(terms); ++term) {
    tally.add(terms[term], std::abs(terms[term]), std::abs(formula.nodes[term].value));
  }
  return tally.total();
}

Excess row_excess(const Problem& problem, int row, const Point& point) {
  const auto [value, doubt] = measure_row(problem, row, point);
  return {distance_outside(value, problem.row_lower[row], problem.row_upper[row]), doubt};
}

Excess variable_excess(const Problem& problem, int variable, const Point& point) {
  const auto [value, doubt] = measure_variable(problem, variable, point);
  const double outside = distance_outside(value, problem.lower[variable], problem.upper[variable]);
  if (!problem.integer[variable] || !std::isfinite(value)) return {outside, doubt};
  return {std::max(outside, std::abs(value - std::round(value))), {1, 0}};
}

bool meets_rows(const Problem& problem, const Point& point, double tolerance) {
  for (int row = 0; row < problem.row_count(); ++row) {
    if (row_excess(problem, row, point).breaks(tolerance)) return false;
  }
  return true;
}

Point with_whole_numbers(const Problem& problem, Point point) {
  for (int variable = 0; variable < count(point); ++variable) {
    const double whole = std::round(point[variable]);
    if (problem.integer[variable] && std::abs(point[variable] - whole) <= tolerance::feasibility) {
      point[variable] = whole;
    }
  }
  return point;
}

void admit(const Point& point, Problem& problem) {
  for (int row = 0; row < problem.row_count(); ++row) {
    const auto [value, doubt] = measure_row(problem, row, point);
    for (double* bound : {&problem.row_lower[row], &problem.row_upper[row]}) {
      if (std::abs(*bound - value) <= doubt.at(tolerance::feasibility)) *bound = value;
    }
  }
}

}  // namespace stackelberg
