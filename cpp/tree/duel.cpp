#include "tree/duel.hpp"

#include <algorithm>
#include <cmath>

#include "problem/formula.hpp"
#include "problem/whole_numbers.hpp"
#include "tree/integrality.hpp"

namespace stackelberg::tree {

using reformulation::Technique;

Duel::Duel(const reformulation::Game& game, const reformulation::Opposition& opposition,
           ReplyParts parts, Oracle oracle, reformulation::Techniques techniques)
    : game_(game),
      opposition_(opposition),
      parts_(std::move(parts)),
      oracle_(std::move(oracle)),
      techniques_(techniques) {
  add_leader();
  if (techniques.has(Technique::packing)) packing_ = Packing::of(parts_, opposition.stake);
  if (packing_ && techniques.has(Technique::dominance))
    dominance_ = dominance_of(*packing_, master_);
}

void Duel::add_leader() {
  const std::vector<int>& own = game_.leader.variables;
  const auto by_place = [&](SparseVector terms) {
    for (Entry& term : terms) term.index = place_in(own, term.index);
    return terms;
  };
  Player& leader = master_.players.emplace_back();
  for (const int variable : own) {
    const Interval domain = domain_of(game_, variable);
    leader.variables.push_back(
        master_.add_variable(domain.lower, domain.upper, game_.integer[variable]));
  }
  leader.cost = by_place(opposition_.own_cost.linear);
  leader.constant = opposition_.own_cost.constant;
  for (const reformulation::Constraint& row : game_.leader.rows)
    master_.add_row(0, by_place(row.body.linear), row.lower, row.upper);
}

bool Duel::find_floors(Limits& limits) {
  lp::Simplex own(relax(master_));
  if (own.solve(limits) != lp::Status::optimal) return false;
  least_own_cost_ = own.objective() + master_.leader().constant;
  least_stake_ = range_of(opposition_.stake, game_.lower, game_.upper).lower;
  // A reply with everything closed, if there is one, can never be blocked.
  for (const Point* ends : {&master_.upper, &master_.lower}) {
    if (least_stake_ > -infinity) break;
    const Answer answer = oracle_(point_with(*ends), infinity, limits);
    if (answer.kind != Answer::Kind::best) continue;
    const KnownReply reply = parts_.known_reply(answer.point);
    least_stake_ = reply.value;
    for (const KnownReply::Part& part : reply.parts) least_stake_ -= part.loss;
  }
  if (!std::isfinite(least_stake_)) return false;
  add_stake();
  return true;
}

/// A stake that takes only evenly spaced values is counted in those steps.
void Duel::add_stake() {
  Problem whole;
  whole.integer = game_.integer;
  const Quadratic& stake = opposition_.stake;
  const double step = stake.is_linear() ? exact_lattice_step(stake.linear, whole) : 0;
  Player sizes;
  sizes.cost = stake.linear;
  stake_unit_ = step > 0 ? step : GapMeasure(sizes).denominator(0);
  const int column = master_.add_variable(least_stake_ / stake_unit_, infinity, step > 0);
  master_.players.front().variables.push_back(column);
  master_.players.front().cost.push_back({column, stake_unit_});
}

double Duel::own_cost(const Point& decision) const {
  double cost = master_.leader().constant;
  for (const auto& [place, value] : master_.leader().cost)
    cost += place == stake_column() ? 0 : value * decision[place];
  return cost;
}

void Duel::read_levels(const Point& decision, Levels& levels) const {
  levels.assign(2 * decision.size(), 0);
  for (const int place : links()) {
    const double level = std::clamp(decision[place] - master_.lower[place], 0.0, 1.0);
    levels[literal_of(place, true)] = level;
    levels[literal_of(place, false)] = 1 - level;
  }
}

Point Duel::point_with(const Point& decision) const {
  Point point(game_.variable_count());
  const std::vector<int>& own = game_.leader.variables;
  for (int place = 0; place < count(own); ++place)
    point[own[place]] = std::isfinite(decision[place]) ? decision[place] : 0;
  return point;
}

Point Duel::decision_in(const Point& point) const {
  Point decision;
  for (const int own : game_.leader.variables)
    decision.push_back(game_.integer[own] ? std::round(point[own]) : point[own]);
  decision.push_back(opposition_.stake.at(point) / stake_unit_);
  return decision;
}

double Duel::rate(const Point& decision, Incumbent& incumbent, Limits& limits) {
  const Point point = point_with(decision);
  Answer answer = oracle_(point, incumbent.cutoff() - own_cost(decision), limits);
  if (answer.kind == Answer::Kind::unknown) return unknown;
  if (answer.point.empty()) {
    keep(parts_.no_reply(point, answer.kind == Answer::Kind::no_room));
    return infinity;
  }
  keep(parts_.known_reply(answer.point));
  Candidate candidate;
  candidate.point = decision_in(answer.point);
  const double cost = candidate.cost = own_cost(decision) + opposition_.stake.at(answer.point);
  if (answer.kind != Answer::Kind::best) return cost;
  if (!is_admissible(master_, candidate.point)) return unknown;
  const std::lock_guard lock(mutex_);
  if (incumbent.offer(std::move(candidate))) best_point_ = std::move(answer.point);
  return cost;
}

void Duel::keep(KnownReply reply) {
  const std::lock_guard lock(mutex_);
  constexpr int patience = 20;
  refusals_ += reply.value == infinity ? 1 : 0;
  replies_.push_back(std::move(reply));
  if (count(links()) > few_links && refusals_ > patience + count(replies_) / 2) is_hopeless_ = true;
}

void Duel::update(ReplyPool& pool) {
  const std::lock_guard lock(mutex_);
  while (pool.size() < count(replies_)) pool.add(replies_[pool.size()]);
}

}  // namespace stackelberg::tree
