#include "exact/diagnosis.hpp"

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>

#include "exact/quadratic_solver.hpp"
#include "exact/solve.hpp"
#include "lp/simplex.hpp"
#include "problem/family.hpp"
#include "reformulation/binary_products.hpp"
#include "reformulation/kinks.hpp"
#include "reply/cost_range.hpp"
#include "tree/search.hpp"

namespace stackelberg::exact {
namespace {

Outcome solve_alone(const Problem& problem, Limits& limits) {
  if (problem.is_linear() && problem.duals.empty()) return tree::solve_nested(problem, limits);
  if (const std::optional<Problem> smooth = reformulation::without_kinks(problem))
    return reformulation::in_variables_of(problem, solve_alone(*smooth, limits));
  auto game = reformulation::game_of(problem);
  if (!std::holds_alternative<reformulation::Game>(game)) {
    const std::optional<Problem> linear = reformulation::without_binary_products(problem);
    if (!linear) return {};
    return reformulation::in_variables_of(problem, tree::solve_nested(*linear, limits));
  }
  QuadraticSolver solver(std::get<reformulation::Game>(std::move(game)), default_gap, 1, 0, limits);
  return solver.conclude(solver.search(Patience::to_the_end, limits), limits);
}

/// An opposed leader's cost is kept, as it is what makes the search quick.
Outcome find_any_equilibrium(Problem problem, Limits& limits) {
  tree::SearchOptions first_plan = tree::SearchOptions::nested();
  first_plan.enough = std::numeric_limits<double>::max();
  const auto opposed = solve_if_opposed(problem, first_plan, limits);
  if (opposed && (opposed->has_point() || opposed->status == Status::infeasible)) return *opposed;
  problem.players.front().cost.clear();
  problem.players.front().cost_node = no_node;
  return solve_alone(problem, limits);
}

/// A basic Farkas certificate is an irreducible conflict (Gleeson and Ryan 1990), or nearly.
std::optional<Diagnosis> find_conflict(const Problem& problem, Limits& limits) {
  const int columns = problem.variable_count();
  Diagnosis conflict{Cause::conflict, 0, {}, {}};
  const auto blame = [&](int variable) {
    if (variable < columns) conflict.variables.push_back(variable);
    if (variable >= columns) conflict.rows.push_back(variable - columns);
  };
  lp::LinearProgram program = relax(problem);
  std::fill(program.cost.begin(), program.cost.end(), 0);
  for (int row = 0; row < problem.row_count(); ++row) {
    if (problem.row_nodes[row] == no_node) continue;
    program.row_lower[row] = -infinity;
    program.row_upper[row] = infinity;
  }
  lp::Simplex simplex(program);
  for (int variable = 0; variable < columns + problem.row_count(); ++variable) {
    if (simplex.lower(variable) <= simplex.upper(variable)) continue;
    blame(variable);
    return conflict;
  }
  if (simplex.solve(limits) != lp::Status::infeasible) return std::nullopt;
  for (int variable = 0; variable < columns + problem.row_count(); ++variable) {
    if (simplex.farkas(variable) != 0) blame(variable);
  }
  return conflict;
}

/// Looks at one feasible point. For a bottom player, that speaks for all.
std::optional<Diagnosis> find_unbounded_follower(const Problem& problem, const Point& point,
                                                 Limits& limits) {
  for (int player = count(problem.players) - 1; player > 0; --player) {
    const Family family(problem, player, point);
    const Outcome reply = solve_alone(family.problem, limits);
    if (reply.status != Status::unbounded) continue;
    Diagnosis unbounded{Cause::unbounded_follower, player, {}, {}};
    for (const int own : family.problem.leader().variables) {
      if (reply.ray[own] != 0) unbounded.variables.push_back(family.source[own]);
    }
    return unbounded;
  }
  return std::nullopt;
}

/// Frees a player's rows one by one, and keeps those without which an equilibrium exists.
std::vector<int> necessary_rows(Problem problem, int player, Limits& limits) {
  constexpr double patience = 1;
  const double deadline = limits.elapsed() + patience;
  std::vector<int> necessary;
  for (const int row : problem.players[player].rows) {
    const double lower = std::exchange(problem.row_lower[row], -infinity);
    const double upper = std::exchange(problem.row_upper[row], infinity);
    if (limits.elapsed() < deadline &&
        find_any_equilibrium(problem, limits).status == Status::infeasible) {
      continue;
    }
    problem.row_lower[row] = lower;
    problem.row_upper[row] = upper;
    necessary.push_back(row);
  }
  return necessary;
}

/// Looks for a middle player without whose rows there would be an equilibrium.
std::optional<Diagnosis> find_thwarted_middle(const Problem& problem, Limits& limits) {
  for (const int player : problem.leader().followers) {
    if (problem.players[player].followers.empty() || limits.reached()) continue;
    if (!find_any_equilibrium(without_rows_of(player, problem), limits).has_point()) continue;
    return Diagnosis{Cause::leader_rows, player, necessary_rows(problem, player, limits), {}};
  }
  return std::nullopt;
}

Problem without_followers(Problem problem) {
  problem.duals.clear();
  return merge_players(std::move(problem));
}

}  // namespace

Diagnosis diagnose(const Problem& problem, Limits& limits) {
  if (auto conflict = find_conflict(problem, limits)) return *conflict;

  const Outcome feasible = find_any_equilibrium(without_followers(problem), limits);
  if (feasible.status == Status::infeasible) {
    return {problem.is_linear() ? Cause::integrality : Cause::conflict, 0, {}, {}};
  }
  if (!feasible.has_point()) return {};

  const Outcome unhindered = find_any_equilibrium(without_rows_of(0, problem), limits);
  if (unhindered.has_point()) {
    return {Cause::leader_rows, 0, necessary_rows(problem, 0, limits), {}};
  }
  if (auto unbounded = find_unbounded_follower(problem, feasible.point, limits)) return *unbounded;
  if (auto thwarted = find_thwarted_middle(without_rows_of(0, problem), limits)) return *thwarted;
  return {unhindered.is_proved() ? Cause::no_equilibrium : Cause::unknown, 0, {}, {}};
}

}  // namespace stackelberg::exact
