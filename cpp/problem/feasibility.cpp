#include "problem/feasibility.hpp"

#include <algorithm>
#include <cmath>

#include "base/tolerances.hpp"

namespace stackelberg {
namespace {

double distance_outside(double value, double lower, double upper) {
  return std::isfinite(value) ? std::max({0.0, lower - value, value - upper}) : infinity;
}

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

Excess row_excess(const Problem& problem, int row, const Point& point) {
  const SparseView terms = problem.rows[row];
  const double amount =
      distance_outside(dot(terms, point), problem.row_lower[row], problem.row_upper[row]);
  return {amount, std::isfinite(amount) ? magnitude(terms, point) : 1};
}

Excess variable_excess(const Problem& problem, int variable, const Point& point) {
  const double value = point[variable];
  const double outside = distance_outside(value, problem.lower[variable], problem.upper[variable]);
  if (!std::isfinite(value)) return {outside, 1};
  if (problem.integer[variable]) return {std::max(outside, std::abs(value - std::round(value))), 1};
  return {outside, std::max(1.0, std::abs(value))};
}

bool is_gain(const Problem& problem, const Point& from, const Point& to, double precision) {
  double gain = 0;
  double doubt = 0;
  for (const auto& [variable, value] : problem.leader().cost) {
    const double move = from[variable] - to[variable];
    const double size = std::abs(from[variable]);
    const double width = problem.upper[variable] - problem.lower[variable];
    const double unit = problem.integer[variable] ? 1 : std::min(std::max(1.0, size), width);
    gain += value * move;
    doubt += std::abs(value) *
             std::min(2 * std::abs(move), precision * unit + tolerance::evaluation * size);
  }
  return gain > doubt;
}

bool meets_rows(const Problem& problem, const Point& point, double tolerance) {
  for (int row = 0; row < problem.row_count(); ++row) {
    if (row_excess(problem, row, point).breaks(tolerance)) return false;
  }
  return true;
}

void admit(const Point& point, Problem& problem) {
  for (int row = 0; row < problem.row_count(); ++row) {
    const Excess excess = row_excess(problem, row, point);
    if (excess.amount == 0 || excess.breaks(tolerance::feasibility)) continue;
    const double activity = dot(problem.rows[row], point);
    const bool is_equality = problem.row_lower[row] == problem.row_upper[row];
    if (is_equality || activity < problem.row_lower[row]) problem.row_lower[row] = activity;
    if (is_equality || activity > problem.row_upper[row]) problem.row_upper[row] = activity;
  }
}

}  // namespace stackelberg
