#include "problem/gain.hpp"

#include <algorithm>
#include <cmath>

namespace stackelberg {
namespace {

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

Gain gain_of(const Problem& problem, const Formula& cost, const Point& from, const Point& to,
             double precision, double linear_precision) {
  double gain = 0;
  double doubt = 0;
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
    const double unit = problem.integer[variable] ? 0 : std::min(std::max(1.0, size), width);
    gain += value * move;
    doubt += std::abs(value) *
             std::min(2 * std::abs(move), linear_precision * unit + tolerance::evaluation * size);
  }
  return {gain, doubt};
}

bool is_clear_gain(const Problem& problem, const Point& from, const Point& to) {
  const Gain gain = gain_of(problem, cost_formula(problem, 0), from, to, tolerance::improvement,
                            tolerance::improvement);
  return gain.amount > gain.doubt;
}

}  // namespace stackelberg
