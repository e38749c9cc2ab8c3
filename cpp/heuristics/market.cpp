#include "heuristics/market.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/cancelling_sum.hpp"
#include "reformulation/linear_difference.hpp"

namespace stackelberg::heuristics {
namespace {

using reformulation::Charge;
using reformulation::Reply;

/// The leader's weight in an oracle's cost that only breaks ties, relative to the follower's.
constexpr double tie_breaking_weight = 1e-6;

double size_at(const Quadratic& formula, const Point& prices) {
  double size = std::abs(formula.constant);
  for (const auto& [price, slope] : formula.linear) size += std::abs(slope * prices[price]);
  return size;
}

bool is_same(const Quadratic& one, const Quadratic& other) {
  bool same = reformulation::constant_difference(one, other).resolved() == 0;
  if (same) reformulation::for_each_difference(one, other, [&](int, double) { same = false; });
  return same;
}

}  // namespace

Market::Market(std::vector<reformulation::PriceTaker> takers, Quadratic own_cost, int price_count)
    : pools_(takers.size()),
      own_cost_(std::move(own_cost)),
      prices_(price_count),
      uses_(price_count) {
  for (int follower = 0; follower < count(takers); ++follower) {
    pools_[follower].oracle.emplace(takers[follower].program);
    pools_[follower].taker = std::move(takers[follower]);
  }
}

double Market::cost() const {
  double sum = own_cost_.at(prices_);
  for (const Pool& pool : pools_) sum += pool.charge().leader.at(prices_);
  return sum;
}

Pattern Market::pattern() const {
  Pattern pattern{prices_, {}, cost()};
  for (const Pool& pool : pools_) pattern.held.push_back(pool.held);
  return pattern;
}

void Market::set_prices(const Point& prices) {
  prices_ = prices;
  for (Pool& pool : pools_) {
    for (int reply = 0; reply < count(pool.replies); ++reply) {
      const Quadratic& cost = pool.replies[reply].charge.follower;
      pool.costs[reply] = cost.constant + dot(cost.linear, prices_);
      work_ += 2 + count(cost.linear);
    }
  }
}

void Market::move_price(int price, double value) {
  const double step = value - prices_[price];
  prices_[price] = value;
  for (const auto& [follower, uses] : uses_[price]) {
    for (const Use& use : uses) pools_[follower].costs[use.reply] += step * use.follower_slope;
    choose(pools_[follower]);
  }
}

void Market::restore(const Pattern& pattern) {
  set_prices(pattern.prices);
  for (int follower = 0; follower < count(pools_); ++follower)
    hold(follower, pattern.held[follower]);
}

void Market::choose() {
  for (Pool& pool : pools_) choose(pool);
}

void Market::choose(Pool& pool) {
  const auto cheapest = std::min_element(pool.costs.begin(), pool.costs.end());
  pool.tie = tolerance::price_tie *
             size_at(pool.replies[cheapest - pool.costs.begin()].charge.follower, prices_);
  const double most = *cheapest + pool.tie;
  double least = pool.costs[pool.held] <= most ? pool.charge().leader.at(prices_) : infinity;
  for (int reply = 0; reply < count(pool.costs); ++reply) {
    if (pool.costs[reply] > most) continue;
    const double cost = pool.replies[reply].charge.leader.at(prices_);
    if (cost >= least) continue;
    least = cost;
    pool.held = reply;
  }
  work_ += 20 + 2 * count(pool.costs);
}

int Market::add(int follower, SparseVector values) {
  Pool& pool = pools_[follower];
  Reply reply = pool.taker.reply(std::move(values));
  const auto known = std::find_if(pool.replies.begin(), pool.replies.end(), [&](const Reply& old) {
    return is_same(old.charge.follower, reply.charge.follower) &&
           is_same(old.charge.leader, reply.charge.leader);
  });
  const int number = static_cast<int>(known - pool.replies.begin());
  work_ += 3 * number;
  if (known == pool.replies.end()) append(follower, std::move(reply));
  return number;
}

void Market::close(int follower, const std::vector<Reply>& replies) {
  pools_[follower].oracle.reset();
  for (const Reply& reply : replies) append(follower, pools_[follower].taker.reply(reply.values));
}

void Market::append(int follower, Reply reply) {
  Pool& pool = pools_[follower];
  pool.costs.push_back(reply.charge.follower.at(prices_));
  pool.replies.push_back(std::move(reply));
  note_uses(follower, count(pool.replies) - 1);
}

void Market::note_uses(int follower, int reply) {
  const auto use_of = [&](int price) -> Use& {
    std::vector<Uses>& all = uses_[price];
    auto found = std::lower_bound(all.begin(), all.end(), follower,
                                  [](const Uses& uses, int at) { return uses.follower < at; });
    if (found == all.end() || found->follower != follower)
      found = all.insert(found, {follower, {}});
    if (found->uses.empty() || found->uses.back().reply != reply)
      found->uses.push_back({reply, 0, 0});
    return found->uses.back();
  };
  const Charge& charge = pools_[follower].replies[reply].charge;
  for (const auto& [price, slope] : charge.follower.linear) use_of(price).follower_slope = slope;
  for (const auto& [price, slope] : charge.leader.linear) use_of(price).leader_slope = slope;
}

void Market::forget(int kept, const std::vector<Pattern*>& patterns) {
  for (std::vector<Uses>& uses : uses_) uses.clear();
  for (int follower = 0; follower < count(pools_); ++follower) {
    Pool& pool = pools_[follower];
    std::vector<int*> holders{&pool.held};
    for (Pattern* pattern : patterns) {
      if (!pattern->held.empty()) holders.push_back(&pattern->held[follower]);
    }
    std::vector<double> costs = std::exchange(pool.costs, {});
    std::vector<Reply> replies = std::exchange(pool.replies, {});
    for (const int* holder : holders) costs[*holder] = -infinity;
    std::vector<int> order(costs.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](int one, int other) { return costs[one] < costs[other]; });
    if (pool.oracle && count(order) > kept) order.resize(kept);
    for (int* holder : holders)
      *holder = static_cast<int>(std::find(order.begin(), order.end(), *holder) - order.begin());
    for (const int reply : order) append(follower, std::move(replies[reply]));
  }
}

std::optional<int> Market::ask(int follower, const Point& prices, double sympathy, Limits& limits) {
  Pool& pool = pools_[follower];
  lp::Simplex& oracle = *pool.oracle;
  for (int place = 0; place < oracle.column_count(); ++place) {
    const Charge& charge = pool.taker.charges[place];
    oracle.set_cost(place, charge.follower.at(prices) +
                               (sympathy == 0 ? 0 : sympathy * charge.leader.at(prices)));
  }
  const lp::Status status = oracle.solve(limits);
  count_work(oracle);
  if (status != lp::Status::optimal) return std::nullopt;
  SparseVector values;
  for (int place = 0; place < oracle.column_count(); ++place) {
    const double value = oracle.value(place);
    if (std::abs(value) > tolerance::vertex * oracle.unit(place)) values.push_back({place, value});
  }
  return add(follower, std::move(values));
}

Market::Answer Market::confirm(Limits& limits) {
  Answer answer = Answer::confirmed;
  for (int follower = 0; follower < count(pools_); ++follower) {
    Pool& pool = pools_[follower];
    if (pool.oracle && !ask(follower, prices_, 0, limits)) return Answer::none;
    const double before = pool.costs[pool.held];
    choose(pool);
    if (pool.costs[pool.held] < before - pool.tie) answer = Answer::extended;
  }
  return answer;
}

bool Market::is_equilibrium(Limits& limits) {
  set_prices(prices_);
  for (int follower = 0; follower < count(pools_); ++follower) {
    Pool& pool = pools_[follower];
    const double stake = size_at(pool.charge().leader, prices_);
    if (pool.oracle && stake > 0)
      ask(follower, prices_, tie_breaking_weight * size_at(pool.charge().follower, prices_) / stake,
          limits);
    const auto cheapest =
        std::min_element(pool.costs.begin(), pool.costs.end()) - pool.costs.begin();
    const std::optional<int> best = pool.oracle ? ask(follower, prices_, 0, limits) : cheapest;
    choose(pool);
    if (!best || !resists(pool, *best)) return false;
  }
  return true;
}

/// Whether the step to a reply gains nothing for the follower, but for rounding.
bool Market::resists(const Pool& pool, int reply) const {
  Quadratic step{0, pool.replies[pool.held].values, {}};
  step.add({0, pool.replies[reply].values, {}}, -1);
  step.tidy();
  double gain = 0;
  double size = 0;
  for (const auto& [place, change] : step.linear) {
    const Quadratic& cost = pool.taker.charges[place].follower;
    gain += change * cost.at(prices_);
    size += std::abs(change) * size_at(cost, prices_);
  }
  return gain <= tolerance::price_tie * size;
}

void Market::count_work(const lp::Simplex& solved) {
  work_ += 500 + (20 + 3 * solved.pivot_count()) * solved.variable_count();
}

}  // namespace stackelberg::heuristics
