#include "swarm/linear_remainder.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "decomposition/solve.hpp"
#include "problem/functions.hpp"

namespace stackelberg::swarm {
namespace {

bool is_fixed(const Problem& problem, int variable) {
  return problem.lower[variable] == problem.upper[variable];
}

/// The formula with its fixed variables as numbers, if that is linear and defined.
std::optional<Formula> linear_form(const Problem& problem, const Formula& formula) {
  std::vector<int> free;
  for (const int variable : variables_in(problem.tape, formula)) {
    if (!is_fixed(problem, variable)) free.push_back(variable);
  }
  Functions function(problem.tape, {formula}, free);
  function.fix(problem.lower);
  if (function.shapes().front().degree > 1) return std::nullopt;
  std::vector<double> slopes(free.size());
  function.move_to(slopes.data());
  Formula linear{function.fixed_part(0) + function.free_part(0), {}, {}};
  function.prepare_derivatives();
  function.gradient(0, slopes.data());
  for (int place = 0; place < count(free); ++place) {
    if (slopes[place] != 0) linear.linear.push_back({free[place], slopes[place]});
  }
  const auto is_finite = [](double value) { return std::isfinite(value); };
  if (!is_finite(linear.constant) || !std::all_of(slopes.begin(), slopes.end(), is_finite)) {
    return std::nullopt;
  }
  return linear;
}

bool straighten_costs(const Problem& problem, Problem& linear) {
  for (int number = 0; number < count(problem.players); ++number) {
    std::optional<Formula> cost = linear_form(problem, cost_formula(problem, number));
    if (!cost) return false;
    Player& player = linear.players[number];
    player.cost = std::move(cost->linear);
    player.constant = cost->constant;
    player.cost_node = no_node;
  }
  return true;
}

bool straighten_rows(const Problem& problem, Problem& linear) {
  linear.rows = {};
  for (int row = 0; row < problem.row_count(); ++row) {
    const Formula formula = row_formula(problem, row);
    const auto straight = formula.nodes.empty() ? formula : linear_form(problem, formula);
    if (!straight) return false;
    linear.rows.append(straight->linear);
    linear.row_lower[row] -= straight->constant;
    linear.row_upper[row] -= straight->constant;
    linear.row_nodes[row] = no_node;
  }
  return true;
}

bool has_decided(const Problem& problem) {
  const std::vector<int>& own = problem.leader().variables;
  return std::all_of(own.begin(), own.end(), [&](int each) { return is_fixed(problem, each); });
}

}  // namespace

std::optional<Outcome> solve_linear_remainder(const Problem& problem, Limits& limits) {
  if (problem.is_linear() || !has_decided(problem)) return std::nullopt;
  Problem linear = problem;
  if (!straighten_costs(problem, linear) || !straighten_rows(problem, linear)) return std::nullopt;
  Outcome outcome = decomposition::solve(linear, {}, std::nullopt, limits);
  if (!outcome.has_point()) return std::nullopt;
  outcome.status = Status::feasible;
  outcome.bound = -infinity;
  outcome.gap = infinity;
  outcome.unattained = false;
  for (Milestone& milestone : outcome.history) milestone.progress.bound = -infinity;
  return outcome;
}

}  // namespace stackelberg::swarm
