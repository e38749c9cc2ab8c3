#include "heuristics/price_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "heuristics/market_of.hpp"

namespace stackelberg::heuristics {
namespace {

constexpr int reads_for_a_unit = 20;
constexpr int most_sweeps = 10;
constexpr int most_descents = 20;
constexpr int most_confirmations = 100;
constexpr int most_pooled_replies = 400;
/// Of the scale: a gain that counts, and the mean loss that is accepted for each follower.
constexpr double least_share = 1e-9;
constexpr double temperature = 0.1;
/// The greatest share of the followers that a kick lets go.
constexpr double release_share = 0.3;
/// A kick takes the cheapest of at most one in so many replies.
constexpr int replies_for_a_draw = 3;
/// A trail ends after so many kicks for each follower without a new low.
constexpr int patience = 10;
constexpr int fewest_trails = 4;

}  // namespace

bool PriceSearch::applies(const reformulation::Game& game, const reformulation::Menus& menus) {
  const reformulation::Agent& leader = game.leader;
  std::vector<bool> is_reply(game.variable_count());
  for (int follower = 0; follower < count(game.followers); ++follower) {
    if (!menus.taker(follower)) return false;
    for (const int variable : game.followers[follower].variables) is_reply[variable] = true;
  }
  const auto all = [](const auto& items, auto test) {
    return std::all_of(items.begin(), items.end(), test);
  };
  return !game.followers.empty() && !leader.variables.empty() &&
         all(leader.mentioned(),
             [&](int v) { return is_reply[v] || (leader.owns(v) && !game.integer[v]); }) &&
         all(leader.rows, [](const auto& row) { return row.body.is_linear(); }) &&
         all(leader.cost.products,
             [&](const Monomial& term) { return is_reply[term.first] || is_reply[term.second]; });
}

PriceSearch::PriceSearch(const reformulation::Game& game, const reformulation::Menus& menus,
                         std::uint64_t seed)
    : variables_(game.leader.variables),
      point_size_(game.variable_count()),
      market_(market_of(game, menus)),
      region_(search_region(game, market_)),
      rows_of_(variables_.size()),
      random_(seed) {
  for (int row = 0; row < count(region_.rows); ++row) {
    for (const auto& [price, value] : region_.rows[row]) rows_of_[price].push_back({row, value});
  }
}

bool PriceSearch::run(std::int64_t work, Limits& limits) {
  const double before = best_.cost;
  const std::int64_t end = market_.work() + reads_for_a_unit * work;
  while (market_.work() < end && !limits.reached()) {
    if (current_.held.empty()) {
      begin_anywhere(limits);
      continue;
    }
    if (current_.cost < trail_low_ - least_share * scale()) {
      trail_low_ = current_.cost;
      idle_kicks_ = 0;
    }
    if (++idle_kicks_ > patience * count(market_.pools())) begin_trail(limits);
    forget_if_crowded();
    market_.restore(current_);
    const double loss =
        -std::log(1 - random_.uniform()) * temperature * scale() / count(market_.pools());
    if (kick(limits)) settle(current_.cost + loss, limits);
  }
  return best_.cost < before;
}

bool PriceSearch::is_promising() const {
  return trails_ < fewest_trails || market_.work() < 3 * work_at_best_;
}

void PriceSearch::adopt(const Point& point, Limits& limits) {
  Point prices;
  for (int price = 0; price < count(variables_); ++price) {
    prices.push_back(point[variables_[price]]);
    if (rows_of_[price].empty())
      prices.back() = std::clamp(prices.back(), region_.lower[price], region_.upper[price]);
  }
  begin_at(prices, limits);
}

/// In turn from anywhere, and from the best plan.
void PriceSearch::begin_trail(Limits& limits) {
  trail_low_ = infinity;
  if (trails_ % 2 == 1 || best_.held.empty()) return begin_anywhere(limits);
  ++trails_;
  current_ = best_;
}

void PriceSearch::begin_anywhere(Limits& limits) {
  lp::Simplex simplex(region_);
  for (int price = 0; price < simplex.column_count(); ++price)
    simplex.set_cost(price, trails_ == 0 ? 1 : random_.normal());
  ++trails_;
  const lp::Status status = simplex.solve(limits);
  market_.count_work(simplex);
  if (status != lp::Status::optimal) return;
  Point prices(simplex.column_count());
  for (int price = 0; price < count(prices); ++price) prices[price] = simplex.value(price);
  begin_at(prices, limits);
}

void PriceSearch::begin_at(const Point& prices, Limits& limits) {
  market_.set_prices(prices);
  if (market_.confirm(limits) == Market::Answer::none) return;
  current_ = market_.pattern();
  record(limits);
  settle(current_.cost, limits);
}

bool PriceSearch::kick(Limits& limits) {
  const int followers = count(market_.pools());
  Release release{std::vector<bool>(followers), random_.below(followers)};
  const double share = release_share * random_.uniform();
  for (int follower = 0; follower < followers; ++follower)
    release.is_released[follower] = follower != release.kept && random_.uniform() < share;
  market_.hold(release.kept, draw_reply(release.kept, limits));
  if (!optimise_pattern(market_, region_, std::move(release), random_, limits)) return false;
  market_.choose();
  return true;
}

/// A good reply to prices of which some have changed, most of them downward.
int PriceSearch::draw_reply(int follower, Limits& limits) {
  const Pool& pool = market_.pools()[follower];
  Point prices = market_.prices();
  const double share = random_.uniform();
  for (int price = 0; price < count(prices); ++price) {
    if (random_.uniform() >= share) continue;
    const double end = random_.uniform() < 0.8 ? prices[price] : region_.upper[price];
    prices[price] =
        region_.lower[price] + (end - region_.lower[price]) * std::pow(random_.uniform(), 3);
  }
  if (pool.oracle) return market_.ask(follower, prices, 0, limits).value_or(pool.held);
  int best = pool.held;
  double least = infinity;
  const int tries = 1 + random_.below(1 + count(pool.replies) / replies_for_a_draw);
  for (int draw = 0; draw < tries; ++draw) {
    const int reply = random_.below(count(pool.replies));
    const double cost = pool.replies[reply].charge.follower.at(prices);
    if (reply == pool.held || cost >= least) continue;
    least = cost;
    best = reply;
  }
  return best;
}

/// Descends until the oracles agree, unless the cost ends above the threshold.
void PriceSearch::settle(double threshold, Limits& limits) {
  for (int round = 0; round < most_descents && !limits.reached(); ++round) {
    descend(limits);
    const Pattern hoped = market_.pattern();
    if (hoped.cost > threshold) return;
    if (hoped.held == current_.held && hoped.cost >= current_.cost - least_share * scale()) return;
    if (!confirm_pattern(limits)) return;
    record(limits);
    if (market_.cost() <= threshold) {
      current_ = market_.pattern();
      threshold = current_.cost;
    }
    if (market_.cost() <= hoped.cost + least_share * scale()) return;
  }
}

/// Optimises the pattern again for as long as the oracles know better replies.
bool PriceSearch::confirm_pattern(Limits& limits) {
  const Pattern hoped = market_.pattern();
  for (int round = 0;; ++round) {
    const Market::Answer answer = market_.confirm(limits);
    if (answer == Market::Answer::none) return false;
    if (answer == Market::Answer::confirmed || round == most_confirmations) return true;
    for (int follower = 0; follower < count(hoped.held); ++follower)
      market_.hold(follower, hoped.held[follower]);
    if (!optimise_pattern(market_, region_, {}, random_, limits)) return false;
    market_.choose();
  }
}

void PriceSearch::descend(Limits& limits) {
  std::vector<int> optimised;
  for (int round = 0; round < most_descents; ++round) {
    sweep();
    Pattern before = market_.pattern();
    if (before.held == optimised) return;
    if (!optimise_pattern(market_, region_, {}, random_, limits)) return market_.restore(before);
    market_.choose();
    const double gain = before.cost - market_.cost();
    if (gain < -least_share * scale()) return market_.restore(before);
    optimised = std::move(before.held);
  }
}

void PriceSearch::sweep() {
  const int prices = count(variables_);
  const double least_gain = least_share * scale();
  int price = random_.below(prices);
  for (int tried = 0, idle = 0; idle < prices && tried < most_sweeps * prices; ++tried, ++idle) {
    if (line_.improve(market_, price, room_for(price), least_gain)) idle = 0;
    price = (price + 1) % prices;
  }
}

Interval PriceSearch::room_for(int price) const {
  const double value = market_.prices()[price];
  Interval room{region_.lower[price], region_.upper[price]};
  for (const auto& [row, slope] : rows_of_[price]) {
    const double activity = dot(region_.rows[row], market_.prices());
    const double one = (region_.row_lower[row] - activity) / slope;
    const double other = (region_.row_upper[row] - activity) / slope;
    room.lower = std::max(room.lower, value + std::min({one, other, 0.0}));
    room.upper = std::min(room.upper, value + std::max({one, other, 0.0}));
  }
  return room;
}

/// Keeps the market's state as the plan, if it is better and an equilibrium.
void PriceSearch::record(Limits& limits) {
  if (market_.cost() >= best_.cost - least_share * scale()) return;
  if (!market_.is_equilibrium(limits) || market_.cost() >= best_.cost) return;
  best_ = market_.pattern();
  work_at_best_ = market_.work();
  plan_.assign(point_size_, 0);
  for (int price = 0; price < count(variables_); ++price)
    plan_[variables_[price]] = best_.prices[price];
  for (const Pool& pool : market_.pools()) {
    for (const auto& [place, value] : pool.replies[pool.held].values)
      plan_[pool.taker.variables[place]] = value;
  }
}

void PriceSearch::forget_if_crowded() {
  const auto is_crowded = [](const Pool& pool) {
    return pool.oracle && count(pool.replies) > most_pooled_replies;
  };
  if (std::none_of(market_.pools().begin(), market_.pools().end(), is_crowded)) return;
  market_.restore(current_);
  market_.forget(most_pooled_replies / 2, {&current_, &best_});
}

/// The size of what the prices bring in or cost.
double PriceSearch::scale() const {
  double size = std::abs(dot(market_.own_cost().linear, market_.prices()));
  for (const Pool& pool : market_.pools())
    size += std::abs(dot(pool.charge().leader.linear, market_.prices()));
  return size;
}

}  // namespace stackelberg::heuristics
