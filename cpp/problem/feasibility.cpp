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

struct Activity {
  double value;
  double magnitude;
};

Activity row_activity(const Problem& problem, int row, const Point& point) {
  const SparseView linear = problem.rows[row];
  if (problem.row_nodes[row] == no_node) return {dot(linear, point), magnitude(linear, point)};
  const Formula formula = row_formula(problem, row);
  const std::vector<double> terms = node_terms(problem.tape, formula, point);
  Activity activity{formula.constant + dot(formula.linear, point),
                    magnitude(formula.linear, point)};
  for (int term = 0; term < count(terms); ++term) {
    activity.value += terms[term];
    activity.magnitude += std::max(std::abs(terms[term]), std::abs(formula.nodes[term].value));
  }
  return activity;
}

/// Below this share of its coefficient, a nonlinear term counts as zero. It is 1 unless the points
/// differ clearly, and only in small numbers; products of those are smaller still.
double term_floor(const Problem& problem, const Point& from, const Point& to, double precision) {
  double largest = 0;
  for (int variable = 0; variable < count(from); ++variable) {
    const double unit = std::min(1.0, problem.upper[variable] - problem.lower[variable]);
    if (std::abs(from[variable] - to[variable]) <= precision * unit) continue;
    largest = std::max({largest, std::abs(from[variable]), std::abs(to[variable])});
  }
  return largest > 0 ? std::min(1.0, largest * largest) : 1;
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
  const Activity activity = row_activity(problem, row, point);
  const double amount =
      distance_outside(activity.value, problem.row_lower[row], problem.row_upper[row]);
  return {amount, std::isfinite(amount) ? activity.magnitude : 1};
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
  const Formula cost = cost_formula(problem, 0);
  const std::vector<double> before = node_terms(problem.tape, cost, from);
  const std::vector<double> after = node_terms(problem.tape, cost, to);
  const double floor = before.empty() ? 1 : term_floor(problem, from, to, precision);
  for (int term = 0; term < count(before); ++term) {
    const double size = std::max(std::abs(before[term]), floor * std::abs(cost.nodes[term].value));
    gain += before[term] - after[term];
    doubt += std::min(2 * std::abs(before[term] - after[term]), precision * size);
  }
  for (const auto& [variable, value] : cost.linear) {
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
    const double activity = row_activity(problem, row, point).value;
    const bool is_equality = problem.row_lower[row] == problem.row_upper[row];
    if (is_equality || activity < problem.row_lower[row]) problem.row_lower[row] = activity;
    if (is_equality || activity > problem.row_upper[row]) problem.row_upper[row] = activity;
  }
}

}  // namespace stackelberg
