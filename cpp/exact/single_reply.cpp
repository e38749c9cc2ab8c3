#include "exact/single_reply.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "exact/quadratic_solver.hpp"
#include "reformulation/squares.hpp"

namespace stackelberg::exact {
namespace {

using reformulation::Agent;
using reformulation::Constraint;
using reformulation::Game;

bool has_own_sets(const Game& game) {
  std::vector<int> owners(game.variable_count());
  for (const Agent& follower : game.followers) {
    for (const int own : follower.variables) {
      if (++owners[own] > 1) return false;
    }
    for (const Constraint& row : follower.rows) {
      const std::vector<int> present = row.body.variables();
      const auto is_own = [&](int variable) { return follower.owns(variable); };
      if (!row.duals.empty() || !std::all_of(present.begin(), present.end(), is_own)) return false;
    }
  }
  return true;
}

bool is_strictly_monotone(const Game& game) {
  Quadratic form;
  std::size_t variables = 0;
  for (const Agent& follower : game.followers) {
    variables += follower.variables.size();
    for (const auto& [first, second, value] : follower.cost.products) {
      const double times = follower.owns(first) && follower.owns(second) ? 2 : 1;
      form.add_product(first, second,
                       times * value * (first == second ? 1 - tolerance::feasibility : 1));
    }
  }
  form.tidy();
  return form.variables().size() == variables &&
         reformulation::as_squares(form.products).rest.empty();
}

bool holds_at(const Constraint& row, const Point& point) {
  const double value = row.body.at(point);
  const double doubt = tolerance::least_margin * std::max(1.0, std::abs(value));
  return row.lower - doubt <= value && value <= row.upper + doubt;
}

}  // namespace

void hold_single_reply(Game& game, Limits& limits) {
  const bool has_choice = !game.leader.rows.empty() || !game.leader.cost.variables().empty();
  if (!has_choice || !game.leader.variables.empty() || game.followers.empty()) return;
  if (!has_own_sets(game) || !is_strictly_monotone(game)) return;
  Game followers_alone = game;
  followers_alone.leader = {};
  QuadraticSolver solver(std::move(followers_alone), default_gap, 1, 0, limits);
  const Outcome reply = solver.conclude(solver.search(Patience::to_the_end, limits), limits);
  if (!reply.has_point()) return;

  for (const Agent& follower : std::exchange(game.followers, {})) {
    for (const int own : follower.variables) {
      game.lower[own] = game.upper[own] = reply.point[own];
      game.leader.variables.push_back(own);
    }
  }
  std::sort(game.leader.variables.begin(), game.leader.variables.end());
  std::vector<Constraint>& rows = game.leader.rows;
  const auto holds = [&](const Constraint& row) { return holds_at(row, reply.point); };
  rows.erase(std::remove_if(rows.begin(), rows.end(), holds), rows.end());
}

}  // namespace stackelberg::exact
