#include "reformulation/directions.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "problem/formula.hpp"

namespace stackelberg::reformulation {
namespace {

bool has_few_digits(const std::vector<double>& costs) {
  const double largest = std::max(1.0, lp::largest_size(costs));
  const double step = std::pow(10, std::ceil(std::log10(tolerance::feasibility * largest)));
  return std::all_of(costs.begin(), costs.end(), [&](double cost) {
    return std::abs(std::remainder(cost, step)) <= tolerance::evaluation * std::abs(cost);
  });
}

/// Adds a row for each other variable that the slopes depend on: the direction must not feel it.
void hold_level(const std::vector<Quadratic>& slopes, lp::LinearProgram& program) {
  std::map<int, SparseVector> by_variable;
  for (int place = 0; place < count(slopes); ++place) {
    for (const auto& [variable, value] : slopes[place].linear)
      by_variable[variable].push_back({place, value});
  }
  for (const auto& [variable, terms] : by_variable) {
    program.rows.append(terms);
    program.row_lower.push_back(0);
    program.row_upper.push_back(0);
  }
}

}  // namespace

std::optional<Directions> directions_of(const Conditions& conditions,
                                        const std::vector<int>& pairs_by_multiplier) {
  const Agent& follower = conditions.follower;
  Directions directions;
  lp::LinearProgram& program = directions.program;
  for (const Quadratic& slope : conditions.slopes) program.cost.push_back(slope.constant);
  if (has_few_digits(program.cost)) return std::nullopt;

  int local = 0;
  const auto add_range = [&](const Conditions::Row& range, std::vector<double>& lower,
                             std::vector<double>& upper) {
    const bool is_equality =
        range.multiplier.size() == 1 && pairs_by_multiplier[range.multiplier.front().index] < 0;
    lower.push_back(is_equality ? 0 : -infinity);
    upper.push_back(is_equality ? 0 : infinity);
    for (const Entry& multiplier : range.multiplier) {
      if (!is_equality) directions.sides.emplace_back(pairs_by_multiplier[multiplier.index], local);
    }
    ++local;
  };
  for (const Conditions::Row& bound : conditions.bounds)
    add_range(bound, program.lower, program.upper);
  for (int row = 0; row < count(follower.rows); ++row) {
    SparseVector terms;
    for (const auto& [variable, value] : follower.rows[row].body.linear) {
      if (const int place = place_in(follower.variables, variable); place >= 0)
        terms.push_back({place, value});
    }
    program.rows.append(terms);
    add_range(conditions.rows[row], program.row_lower, program.row_upper);
  }
  hold_level(conditions.slopes, program);
  for (const Constraint& row : follower.rows) {
    if (!row.body.is_linear()) hold_level(gradient(row.body, follower.variables), program);
  }
  return directions;
}

}  // namespace stackelberg::reformulation
