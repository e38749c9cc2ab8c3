#include "tree/reply_parts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "problem/formula.hpp"
#include "problem/whole_numbers.hpp"
#include "reformulation/charges.hpp"
#include "reformulation/linear_difference.hpp"
#include "reformulation/network.hpp"

namespace stackelberg::tree {

using reformulation::Agent;
using reformulation::Gate;

std::optional<ReplyParts> ReplyParts::of(const Problem& problem, const reformulation::Game& game,
                                         const reformulation::Opposition& opposition) {
  ReplyParts parts(game, opposition.stake);
  parts.is_third_level_.resize(game.variable_count());
  const std::vector<bool> are_direct = direct_followers(problem, game);
  Agent all;
  std::vector<int> mentioned = opposition.stake.variables();
  for (int number = 0; number < count(game.followers); ++number) {
    const Agent& agent = game.followers[number];
    all.variables.insert(all.variables.end(), agent.variables.begin(), agent.variables.end());
    for (const int variable : agent.mentioned()) mentioned.push_back(variable);
    if (are_direct[number]) {
      all.rows.insert(all.rows.end(), agent.rows.begin(), agent.rows.end());
      continue;
    }
    parts.third_level_.push_back(&agent);
    for (const int own : agent.variables) parts.is_third_level_[own] = true;
  }
  for (const int variable : distinct(std::move(mentioned))) {
    const int place = place_in(game.leader.variables, variable);
    if (place >= 0 && !is_binary(game, variable)) return std::nullopt;
    if (place >= 0) parts.links_.push_back(place);
  }
  all.variables = distinct(std::move(all.variables));
  all.cost.add(opposition.stake, -1);
  auto gated = parts.third_level_.empty() ? linear_program_of(game, all) : std::nullopt;
  parts.is_linear_program_ = gated.has_value();
  all.cost = {};
  if (!gated) gated = gated_program(game, all);
  if (!gated) return std::nullopt;
  parts.gated_ = std::move(*gated);
  parts.columns_ = parts.gated_.columns();
  parts.open_ = parts.gated_.ranges(true);
  parts.charges_.assign(parts.gated_.gates.size(), infinity);
  parts.find_drops();
  return parts;
}

void ReplyParts::charge(reformulation::Techniques techniques, Limits& limits) {
  if (is_linear_program_) charges_ = derive_charges(gated_, techniques, limits).by_gate;
}

void ReplyParts::find_drops() {
  drops_.resize(gated_.column_count());
  if (!third_level_.empty() || !stake_->is_linear()) return;
  const std::vector<Interval> closed = gated_.ranges(false);
  for (int column = 0; column < count(drops_); ++column) {
    const double slope = reformulation::slope_in(*stake_, gated_.variables[column]);
    const double way = slope > 0 ? -1 : 1;
    const auto end = [](Interval range, double sign) {
      return sign > 0 ? range.upper : range.lower;
    };
    const auto is_free = [&](const Entry& term) {
      return std::isinf(end(closed[term.index], way * term.value));
    };
    const double rest = end(gated_.range(column), way);
    if (slope != 0 && std::isfinite(rest) && rest == end(closed[column], way) &&
        std::all_of(columns_[column].begin(), columns_[column].end(), is_free))
      drops_[column] = {way, rest, std::abs(slope)};
  }
}

int ReplyParts::literal_of(const reformulation::Switch& lever) const {
  return tree::literal_of(place_in(game_->leader.variables, lever.variable), lever.closes_at_upper);
}

int ReplyParts::change_of(int variable, const Point& point) const {
  const bool is_at_lower = point[variable] == domain_of(*game_, variable).lower;
  return tree::literal_of(place_in(game_->leader.variables, variable), is_at_lower);
}

bool ReplyParts::holds(int literal, const Point& point) const {
  return literal != change_of(game_->leader.variables[place_of(literal)], point);
}

double ReplyParts::quantity_at(int quantity, const Point& point) const {
  if (quantity < gated_.column_count()) return point[gated_.variables[quantity]];
  double sum = 0;
  for (const auto& [column, value] : gated_.program.rows[quantity - gated_.column_count()])
    sum += value * point[gated_.variables[column]];
  return sum;
}

KnownReply ReplyParts::known_reply(const Point& point) const {
  KnownReply full = analyse(filled(point));
  double left = full.value;
  for (const auto& [loss, blockers] : full.parts) {
    const auto is_on = [&](int literal) { return holds(literal, point); };
    if (std::any_of(blockers.begin(), blockers.end(), is_on)) left -= loss;
  }
  const bool is_tight = left >= stake_->at(point) - tolerance::cancellation * std::abs(full.value);
  return is_tight ? full : analyse(point);
}

Point ReplyParts::filled(Point point) const {
  std::vector<double> quantities(gated_.quantity_count());
  for (int quantity = 0; quantity < count(quantities); ++quantity)
    quantities[quantity] = quantity_at(quantity, point);
  const auto room = [&](int quantity, double rate) {
    return ((rate > 0 ? open_[quantity].upper : open_[quantity].lower) - quantities[quantity]) /
           rate;
  };
  for (int column = 0; column < count(drops_); ++column) {
    const Drop& drop = drops_[column];
    if (drop.way == 0 || quantities[column] != drop.rest) continue;
    double step = room(column, -drop.way);
    for (const auto& [quantity, value] : columns_[column])
      step = std::min(step, room(quantity, -drop.way * value));
    if (gated_.integer[column]) step = std::floor(step);
    if (!(step > 0) || std::isinf(step)) continue;
    point[gated_.variables[column]] -= drop.way * step;
    for (const auto& [quantity, value] : columns_[column])
      quantities[quantity] -= drop.way * step * value;
  }
  return point;
}

KnownReply ReplyParts::analyse(const Point& point) const {
  KnownReply reply{stake_->at(point), {}};
  std::vector<std::vector<int>> blockers(gated_.column_count());
  std::vector<int> fatal;
  for (int number = 0; number < count(gated_.gates); ++number) {
    const Gate& gate = gated_.gates[number];
    const double activity = gate.sign * quantity_at(gate.quantity, point);
    const double excess = activity - gate.tight -
                          tolerance::cancellation * (std::abs(activity) + std::abs(gate.tight));
    if (excess <= 0) continue;
    const std::vector<int> own = blockers_of(gate, excess, point);
    const std::vector<int> dropped = drops_for(gate, excess, point);
    for (const int column : dropped)
      blockers[column].insert(blockers[column].end(), own.begin(), own.end());
    if (!dropped.empty() || charges_[number] == 0) continue;
    if (charges_[number] == infinity) {
      fatal.insert(fatal.end(), own.begin(), own.end());
    } else {
      reply.parts.push_back({charges_[number] * (activity - gate.tight), distinct(own)});
    }
  }
  for (int column = 0; column < count(blockers); ++column) {
    if (blockers[column].empty()) continue;
    const double amount = std::abs(quantity_at(column, point) - drops_[column].rest);
    reply.parts.push_back({drops_[column].worth * amount, distinct(std::move(blockers[column]))});
  }
  add_third_level(point, fatal);
  if (!fatal.empty()) reply.parts.push_back({infinity, distinct(std::move(fatal))});
  add_slopes(point, reply);
  return reply;
}

/// Switches that keep the gate wide enough by staying open. Those that are open at the point go
/// first, and the widest of them first.
std::vector<int> ReplyParts::blockers_of(const Gate& gate, double excess,
                                         const Point& point) const {
  if (gate.switches.size() == 1) return {literal_of(gate.switches.front())};
  std::vector<reformulation::Switch> levers = gate.switches;
  const auto rank = [&](const reformulation::Switch& lever) {
    return std::pair(holds(literal_of(lever), point), -lever.width);
  };
  std::stable_sort(levers.begin(), levers.end(),
                   [&](const auto& one, const auto& other) { return rank(one) < rank(other); });
  std::vector<int> blockers;
  for (auto lever = levers.begin(); excess > 0 && lever != levers.end(); ++lever) {
    blockers.push_back(literal_of(*lever));
    excess -= lever->width;
  }
  return blockers;
}

/// Columns whose dropping takes the quantity behind the closed gate, or none.
std::vector<int> ReplyParts::drops_for(const Gate& gate, double excess, const Point& point) const {
  std::vector<int> dropped;
  for (const auto& [column, value] : gated_.terms(gate.quantity)) {
    const Drop& drop = drops_[column];
    const double relief = gate.sign * value * (quantity_at(column, point) - drop.rest);
    if (drop.way == 0 || relief <= 0) continue;
    dropped.push_back(column);
    excess -= relief;
    if (excess <= 0) return dropped;
  }
  return {};
}

/// Where the stake has products with the leader's variables, it moves with them.
void ReplyParts::add_slopes(const Point& point, KnownReply& reply) const {
  if (stake_->is_linear()) return;
  const std::vector<int>& own = game_->leader.variables;
  const std::vector<Quadratic> slopes = gradient(*stake_, own);
  for (const int place : links_) {
    const double slope = slopes[place].at(point);
    if (slope == 0) continue;
    const int worse = tree::literal_of(place, slope < 0);
    if (holds(worse, point)) reply.value += std::abs(slope);
    reply.parts.push_back({std::abs(slope), {worse}});
  }
}

/// With the second level's choices put in, a row that can never bind shows nothing.
void ReplyParts::add_third_level(const Point& point, std::vector<int>& blockers) const {
  if (third_level_.empty()) return;
  std::vector<Quadratic> values(game_->variable_count());
  std::vector<const Quadratic*> definitions(values.size());
  for (const int variable : gated_.variables) {
    values[variable].constant = point[variable];
    if (!is_third_level_[variable]) definitions[variable] = &values[variable];
  }
  const auto add = [&](const Quadratic& formula) {
    for (const int variable : formula.variables()) {
      if (game_->leader.owns(variable)) blockers.push_back(change_of(variable, point));
    }
  };
  for (const Agent* agent : third_level_) {
    add(own_terms(*agent, substitute(agent->cost, definitions)));
    for (const reformulation::Constraint& row : agent->rows) {
      const Quadratic body = substitute(row.body, definitions);
      const Interval range = range_of(body, game_->lower, game_->upper);
      if (range.lower < row.lower || range.upper > row.upper) add(body);
    }
  }
}

KnownReply ReplyParts::no_reply(const Point& point, bool lacks_room) const {
  std::vector<int> changes;
  if (lacks_room && third_level_.empty()) {
    for (const Gate& gate : gated_.gates) {
      for (const reformulation::Switch& lever : gate.switches) {
        if (holds(literal_of(lever), point)) changes.push_back(opposite(literal_of(lever)));
      }
    }
  } else {
    for (const int place : links_)
      changes.push_back(change_of(game_->leader.variables[place], point));
  }
  return {infinity, {{infinity, distinct(std::move(changes))}}};
}

}  // namespace stackelberg::tree
