#include "reply/cost_range.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "problem/feasibility.hpp"

namespace stackelberg {

Problem merge_players(Problem problem) {
  Player everyone;
  everyone.variables.resize(problem.variable_count());
  everyone.rows.resize(problem.row_count());
  std::iota(everyone.variables.begin(), everyone.variables.end(), 0);
  std::iota(everyone.rows.begin(), everyone.rows.end(), 0);
  problem.players = {std::move(everyone)};
  return problem;
}

CostRange search_range(const Problem& problem, const FamilySolver& solve) {
  Problem region = merge_players(problem);
  Player& everyone = region.players.front();
  everyone.cost = problem.leader().cost;
  everyone.cost_node = problem.leader().cost_node;
  const auto least = [&] {
    const Outcome outcome = solve(region);
    if (outcome.stop != Stop::none) return unknown;
    return outcome.status == Status::unbounded ? -infinity : outcome.cost;
  };
  const double best = least();
  if (best == infinity) return {unknown, unknown, 0, true};
  for (Entry& term : everyone.cost) term.value = -term.value;
  if (everyone.cost_node != no_node) {
    region.tape.push_back({Operation::negate, everyone.cost_node, no_node, 0});
    everyone.cost_node = count(region.tape) - 1;
  }
  const double worst = -least();
  if (worst == -infinity) return {};
  return {best, worst, std::isfinite(best) ? tolerance::flat_range * std::abs(best) : 0, false};
}

RangeFinder::RangeFinder(Problem problem, const FamilySolver& solve, Limits& limits)
    : region_(merge_players(std::move(problem))),
      solve_(solve),
      limits_(limits),
      simplex_(relax(region_)),
      optimum_(region_.variable_count()) {
  for (int variable = 0; variable < region_.variable_count(); ++variable) {
    if (region_.integer[variable]) integers_.push_back(variable);
  }
}

CostRange RangeFinder::range_of(const SparseVector& cost) {
  const double best = least(cost, 1);
  if (best == infinity) return {unknown, unknown, 0, true};
  const double size = std::isfinite(best) ? magnitude(cost, optimum_) : 0;
  const double worst = -least(cost, -1);
  if (worst == -infinity) return {};  // Rounding made the two solves disagree.
  return {best, worst, tolerance::flat_range * size, false};
}

double RangeFinder::least(const SparseVector& cost, double sign) {
  if (limits_.reached()) return unknown;
  SparseVector& current = region_.players.front().cost;
  for (const Entry& term : current) simplex_.set_cost(term.index, 0);
  current = cost;
  for (Entry& term : current) {
    term.value *= sign;
    simplex_.set_cost(term.index, term.value);
  }
  const auto settled = least_by_simplex();
  return settled ? *settled : least_by_solver();
}

std::optional<double> RangeFinder::least_by_simplex() {
  const lp::Status status = simplex_.solve(limits_);
  if (status == lp::Status::infeasible) return infinity;
  const bool is_whole = std::all_of(integers_.begin(), integers_.end(), [&](int variable) {
    const double value = simplex_.value(variable);
    // A big-M makes much of the least fraction.
    return std::abs(value - std::round(value)) <= tolerance::evaluation * std::abs(value);
  });
  if (!is_whole) return std::nullopt;
  if (status == lp::Status::unbounded) return -infinity;
  if (status != lp::Status::optimal) return std::nullopt;
  const SparseVector& cost = region_.leader().cost;
  for (const Entry& term : cost) optimum_[term.index] = simplex_.value(term.index);
  return dot(cost, optimum_);
}

double RangeFinder::least_by_solver() {
  const Outcome outcome = solve_(region_);
  if (!outcome.is_proved()) return unknown;
  if (outcome.status == Status::unbounded) return -infinity;
  if (outcome.has_point()) optimum_ = outcome.point;
  return outcome.cost;
}

}  // namespace stackelberg
