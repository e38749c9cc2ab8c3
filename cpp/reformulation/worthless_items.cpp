#include "reformulation/worthless_items.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "reformulation/gates.hpp"

namespace stackelberg::reformulation {
namespace {

/// By variable: whether lowering it could break a row of the agent.
std::vector<bool> held_up(const Game& game, const Agent& agent) {
  std::vector<bool> is_held(game.variable_count());
  for (const Constraint& row : agent.rows) {
    for (const auto& [variable, value] : row.body.linear) {
      if (std::isfinite(value > 0 ? row.lower : row.upper)) is_held[variable] = true;
    }
    for (const Monomial& term : row.body.products)
      is_held[term.first] = is_held[term.second] = true;
  }
  return is_held;
}

}  // namespace

WorthlessItems::WorthlessItems(Game& game, Opposition& opposition) {
  const auto is_head = [](const Agent& agent) { return agent.is_head; };
  if (opposition.stake.is_linear() ||
      std::any_of(game.followers.begin(), game.followers.end(), is_head))
    return;
  for (Agent& agent : game.followers) {
    find_in(game, agent);
    agent.cost = opened(agent.cost);
    for (const int own : agent.variables) {
      if (items_.count(own) != 0) agent.rows.push_back(gate_of(game, own, items_.at(own)));
    }
  }
  opposition.stake = opened(opposition.stake);
}

void WorthlessItems::find_in(const Game& game, const Agent& agent) {
  const std::vector<bool> is_held = held_up(game, agent);
  const std::vector<Quadratic> slopes = gradient(agent.cost, agent.variables);
  for (int place = 0; place < count(slopes); ++place) {
    const int own = agent.variables[place];
    const Interval range = domain_of(game, own);
    if (is_held[own] || range.lower != 0 || !(range.upper > 0) || std::isinf(range.upper) ||
        slopes[place].linear.size() != 1)
      continue;
    const auto [binary, rise] = slopes[place].linear.front();
    if (!game.leader.owns(binary) || !is_binary(game, binary)) continue;
    const auto [lower, upper] = domain_of(game, binary);
    const Item item = rise > 0 ? Item{binary, upper, lower} : Item{binary, lower, upper};
    const double cost = slopes[place].constant;
    if (cost + rise * item.closed >= 0 && cost + rise * item.open < 0) items_.emplace(own, item);
  }
}

Constraint WorthlessItems::gate_of(const Game& game, int variable, const Item& item) {
  const double width = domain_of(game, variable).upper * (item.closed - item.open);
  Constraint gate{{0, {{variable, 1}, {item.binary, width}}, {}},
                  -infinity,
                  width * item.closed,
                  no_source,
                  {}};
  gate.tidy();
  return gate;
}

Quadratic WorthlessItems::opened(const Quadratic& formula) const {
  Quadratic result{formula.constant, formula.linear, {}};
  for (const Monomial& term : formula.products) {
    const auto found = items_.find(items_.count(term.first) != 0 ? term.first : term.second);
    if (found == items_.end()) {
      result.products.push_back(term);
    } else {
      result.linear.push_back({found->first, term.value * found->second.open});
    }
  }
  result.tidy();
  return result;
}

void WorthlessItems::drop(Point& point) const {
  for (const auto& [variable, item] : items_) {
    if (point[item.binary] == item.closed) point[variable] = 0;
  }
}

}  // namespace stackelberg::reformulation
