#include "reply/cost_range.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace stackelberg {
namespace {

/// What rounding explains of the difference in cost between two points. A term that stays put adds
/// only the rounding of the sum, so a penalty on a large shortage hides no real cost.
double noise_between(const SparseVector& cost, const std::vector<double>& values,
                     const Point& other) {
  double noise = 0;
  for (int term = 0; term < count(cost); ++term) {
    const auto [variable, value] = cost[term];
    const double move = std::abs(other[variable] - values[term]);
    const double size = std::abs(values[term]);
    const bool is_noise = move <= tolerance::flat_range * std::max(1.0, size);
    noise += std::abs(value) *
             (is_noise ? 2 * move + tolerance::evaluation * size : tolerance::vertex * size);
  }
  return noise;
}

}  // namespace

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

CostRange RangeFinder::range_of(const SparseVector& cost, const Point& current) {
  const double best = least(cost, 1);
  if (best == infinity) return {unknown, unknown, 0, true};
  std::vector<double> best_values;
  for (const Entry& term : cost) best_values.push_back(optimum_[term.index]);
  const double worst = -least(cost, -1);
  if (worst == -infinity) return {};  // Rounding made the two solves disagree.
  CostRange range{best, worst, 0, false};
  if (!std::isfinite(best)) return range;
  if (std::isfinite(worst)) range.noise = noise_between(cost, best_values, optimum_);
  if (!current.empty())
    range.noise = std::max(range.noise, noise_between(cost, best_values, current));
  return range;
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
  if (!outcome.is_proved() && outcome.gap > tolerance::flat_range) return unknown;
  if (outcome.status == Status::unbounded) return -infinity;
  if (outcome.has_point()) optimum_ = outcome.point;
  return outcome.cost;
}

}  // namespace stackelberg
