#include "reformulation/simplification.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "reformulation/splitting.hpp"

namespace stackelberg::reformulation {
namespace {

constexpr int most_rounds = 10;

template <class Visit>
void for_each_agent(Game& game, Visit visit) {
  visit(game.leader);
  for (Agent& follower : game.followers) visit(follower);
}

void replace(Game& game, const std::vector<const Quadratic*>& definitions) {
  const auto is_defined = [&](int variable) { return definitions[variable] != nullptr; };
  for_each_agent(game, [&](Agent& agent) {
    auto& own = agent.variables;
    own.erase(std::remove_if(own.begin(), own.end(), is_defined), own.end());
    agent.cost = substitute(agent.cost, definitions);
    if (agent.is_bottom()) agent.cost = own_terms(agent, agent.cost);
    for (Constraint& row : agent.rows) {
      row.body = substitute(row.body, definitions);
      row.tidy();
    }
  });
}

/// A row on one variable is a bound, if its player alone chooses that variable.
void turn_rows_into_bounds(Game& game) {
  std::vector<int> owners(game.variable_count());
  for_each_agent(game, [&](const Agent& agent) {
    for (const int variable : agent.variables) ++owners[variable];
  });
  for_each_agent(game, [&](Agent& agent) {
    const auto becomes_bound = [&](const Constraint& row) {
      if (!row.duals.empty()) return false;
      if (std::isinf(row.lower) && std::isinf(row.upper)) return true;
      if (!row.body.is_linear() || row.body.linear.size() != 1) return false;
      const auto [variable, value] = row.body.linear.front();
      if (!agent.owns(variable) || owners[variable] > 1) return false;
      const double lower =
          std::max(game.lower[variable], (value > 0 ? row.lower : row.upper) / value);
      const double upper =
          std::min(game.upper[variable], (value > 0 ? row.upper : row.lower) / value);
      // Bounds that cross, if only by rounding, are for the simplex to judge.
      if (lower > upper) return false;
      game.lower[variable] = lower;
      game.upper[variable] = upper;
      return true;
    };
    agent.rows.erase(std::remove_if(agent.rows.begin(), agent.rows.end(), becomes_bound),
                     agent.rows.end());
  });
}

}  // namespace

Simplification::Simplification(Game& game) {
  turn_rows_into_bounds(game);
  remove_fixed_variables(game);
  turn_rows_into_bounds(game);
  remove_defined_variables(game);
  turn_rows_into_bounds(game);
  remove_fixed_variables(game);
  const auto is_head = [](const Agent& follower) { return follower.is_head; };
  if (std::none_of(game.followers.begin(), game.followers.end(), is_head)) split_followers(game);
}

void Simplification::remove_fixed_variables(Game& game) {
  std::vector<Quadratic> values(game.variable_count());
  std::vector<const Quadratic*> definitions(game.variable_count());
  const std::size_t known = definitions_.size();
  for_each_agent(game, [&](const Agent& agent) {
    for (const int variable : agent.variables) {
      const double value = game.lower[variable];
      if (value != game.upper[variable] || (game.integer[variable] && value != std::round(value)))
        continue;
      values[variable].constant = value;
      definitions[variable] = &values[variable];
      definitions_.push_back({variable, values[variable]});
    }
  });
  if (definitions_.size() > known) replace(game, definitions);
}

void Simplification::remove_defined_variables(Game& game) {
  for (int round = 0; round < most_rounds; ++round) {
    const std::vector<Definition> found = take_definitions(game);
    if (found.empty()) return;
    std::vector<const Quadratic*> definitions(game.variable_count());
    for (const auto& [variable, formula] : found) definitions[variable] = &formula;
    replace(game, definitions);
    definitions_.insert(definitions_.end(), found.begin(), found.end());
  }
}

void Simplification::restore(Point& point) const {
  for (auto each = definitions_.rbegin(); each != definitions_.rend(); ++each) {
    point[each->variable] = each->formula.at(point);
  }
}

}  // namespace stackelberg::reformulation
