#include "reformulation/dualisation.hpp"

#include <algorithm>
#include <utility>

#include "reformulation/dual_program.hpp"
#include "reformulation/network.hpp"

namespace stackelberg::reformulation {
namespace {

/// With numbers further apart, the simplex's tolerance on a multiplier could be worth a gap.
constexpr double widest_for_a_cost = 1e10;
/// A row that is tight at every equilibrium forgives less.
constexpr double widest_for_a_row = 1e7;

std::optional<GatedProgram> continuous_program(const Game& game, const Agent& agent) {
  const auto is_integer = [&](int own) { return game.integer[own]; };
  if (agent.is_head || std::any_of(agent.variables.begin(), agent.variables.end(), is_integer))
    return std::nullopt;
  return gated_program(game, agent);
}

/// Gives the leader an agent's variables and rows.
void hand_over(const Game& game, const Agent& agent, Problem& problem) {
  for (const int own : agent.variables) {
    problem.lower[own] = game.lower[own];
    problem.upper[own] = game.upper[own];
    problem.integer[own] = game.integer[own];
    problem.players.front().variables.push_back(own);
  }
  for (const Constraint& row : agent.rows)
    problem.add_row(0, row.body.linear, row.lower, row.upper);
}

}  // namespace

std::optional<Problem> dualised(const Game& game, const Opposition& opposition,
                                Techniques techniques, Limits& limits) {
  Problem problem;
  problem.players.emplace_back();
  for (int variable = 0; variable < game.variable_count(); ++variable) problem.add_variable(0, 0);
  hand_over(game, game.leader, problem);
  Quadratic cost = opposition.own_cost;
  for (int number = 0; number < count(game.followers); ++number) {
    const Agent& agent = game.followers[number];
    const auto gated = agent.is_head ? std::nullopt : linear_program_of(game, agent);
    const auto charged = gated ? charged_program(game, *gated, techniques, limits) : std::nullopt;
    if (!charged || spread_of(*charged) > widest_for_a_cost) return std::nullopt;
    cost.add(add_dual(*charged, problem), -opposition.weights[number]);
    if (!charged->is_always_feasible) hand_over(game, agent, problem);
  }
  cost.tidy();
  problem.players.front().cost = cost.linear;
  problem.players.front().constant = cost.constant;
  return problem;
}

std::optional<Problem> with_strong_duality(const Problem& problem, const Game& game,
                                           Techniques techniques, Limits& limits) {
  std::optional<Problem> stronger;
  const std::vector<bool> are_direct = direct_followers(problem, game);
  for (int number = 0; number < count(game.followers); ++number) {
    const Agent& agent = game.followers[number];
    const auto gated = are_direct[number] ? continuous_program(game, agent) : std::nullopt;
    if (!gated || gated->gates.empty() || !agent.cost.is_linear() || agent.cost.linear.empty())
      continue;
    const auto charged = charged_program(game, *gated, techniques, limits);
    if (!charged || spread_of(*charged) > widest_for_a_row) continue;
    if (!stronger) stronger = problem;
    Quadratic excess = agent.cost;
    excess.add(add_dual(*charged, *stronger), -1);
    excess.tidy();
    stronger->add_row(0, excess.linear, -infinity, -excess.constant);
  }
  return stronger;
}

}  // namespace stackelberg::reformulation
