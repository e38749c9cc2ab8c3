#include "heuristics/price_line.hpp"

#include <algorithm>
#include <cmath>

#include "reformulation/linear_difference.hpp"

namespace stackelberg::heuristics {

bool PriceLine::improve(Market& market, int price, Interval range, double least_gain) {
  if (range.width() <= 0) return false;
  const double value = market.prices()[price];
  corners_.clear();
  first_ = {-infinity, 0, reformulation::slope_in(market.own_cost(), price)};
  for (const Uses& uses : market.uses(price)) {
    collect_lines(market, uses);
    add_corners(market.pools()[uses.follower], market.prices());
  }
  const double step = best_step({range.lower - value, range.upper - value},
                                tolerance::cancellation * range.width(), least_gain);
  if (step == 0) return false;
  market.move_price(price, std::clamp(value + step, range.lower, range.upper));
  return true;
}

void PriceLine::collect_lines(Market& market, const Uses& uses) {
  const Pool& pool = market.pools()[uses.follower];
  lines_.clear();
  bool is_held = false;
  for (const auto& [reply, follower_slope, leader_slope] : uses.uses) {
    is_held = is_held || reply == pool.held;
    keep_cheapest(pool, market.prices(), {reply, pool.costs[reply], follower_slope, leader_slope});
  }
  market.count_work(50 + 4 * count(uses.uses) + (is_held ? 3 * count(pool.costs) : 0));
  if (!is_held) {
    keep_cheapest(pool, market.prices(), {pool.held, pool.costs[pool.held], 0, 0});
    return;
  }
  auto next = uses.uses.begin();
  for (int reply = 0; reply < count(pool.costs); ++reply) {
    if (next != uses.uses.end() && next->reply == reply) {
      ++next;
    } else {
      keep_cheapest(pool, market.prices(), {reply, pool.costs[reply], 0, 0});
    }
  }
}

inline void PriceLine::keep_cheapest(const Pool& pool, const Point& prices, const Line& line) {
  for (Line& known : lines_) {
    if (reformulation::slope_difference(known.follower_slope, line.follower_slope) != 0) continue;
    if (line.cost > known.cost + pool.tie) return;
    if (line.cost < known.cost - pool.tie || pool.replies[line.reply].charge.leader.at(prices) <
                                                 pool.replies[known.reply].charge.leader.at(prices))
      known = line;
    return;
  }
  lines_.push_back(line);
}

void PriceLine::add_corners(const Pool& pool, const Point& prices) {
  std::sort(lines_.begin(), lines_.end(), [](const Line& one, const Line& other) {
    return one.follower_slope > other.follower_slope;
  });
  const auto leader_cost = [&](const Line& line) {
    return pool.replies[line.reply].charge.leader.at(prices);
  };
  double cost = leader_cost(lines_.front());
  first_.constant += cost - pool.charge().leader.at(prices);
  first_.slope += lines_.front().leader_slope;
  for (auto line = lines_.begin(); line + 1 != lines_.end();) {
    auto next = line + 1;
    double step = infinity;
    for (auto rival = next; rival != lines_.end(); ++rival) {
      const double crossing =
          (rival->cost - line->cost) / (line->follower_slope - rival->follower_slope);
      if (crossing > step) continue;
      step = crossing;
      next = rival;
    }
    const double next_cost = leader_cost(*next);
    corners_.push_back({step, next_cost - cost, next->leader_slope - line->leader_slope});
    cost = next_cost;
    line = next;
  }
}

double PriceLine::best_step(Interval steps, double rounding, double least_gain) {
  std::sort(corners_.begin(), corners_.end(),
            [](const Corner& one, const Corner& other) { return one.step < other.step; });
  Corner piece = first_;
  double best = 0;
  double least = -least_gain;
  const auto consider = [&](double step) {
    const double change = piece.constant + piece.slope * step;
    if (change >= least) return;
    least = change;
    best = step;
  };
  const auto consider_up_to = [&](double end) {
    if (end < steps.lower - rounding || piece.step > steps.upper + rounding) return;
    consider(std::clamp(piece.step, steps.lower, steps.upper));
    consider(std::clamp(end, steps.lower, steps.upper));
  };
  for (const Corner& corner : corners_) {
    consider_up_to(corner.step);
    piece = {corner.step, piece.constant + corner.constant, piece.slope + corner.slope};
  }
  consider_up_to(infinity);
  return best;
}

}  // namespace stackelberg::heuristics
