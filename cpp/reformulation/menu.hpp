// A price taker as a choice among a few replies, with the prices at which each can be the best.
//
// Reply r is a best one exactly when cost_r(x) <= cost_s(x) for every s on the menu. Those rows,
// the prices' bounds and the leader's linear rows bound each price for each reply, by propagation.
// Where the leader has such rows, an LP bounds the prices that the reply pays. A reply is dropped
// if it is never a best one.
#pragma once

#include <vector>

#include "base/limits.hpp"
#include "problem/interval.hpp"
#include "reformulation/price_taker.hpp"

namespace stackelberg::reformulation {

struct Menu {
  std::vector<int> prices;  ///< All that the replies mention. Sorted.
  std::vector<Reply> replies;
  /// For each reply and each of `prices`: where the price lies when that reply is a best one.
  std::vector<std::vector<Interval>> ranges;
};

/// At all prices within their bounds, `replies` must hold a best one. The limits only make the
/// ranges wider.
Menu menu_of(std::vector<Reply> replies, const Game& game, Limits& limits);

}  // namespace stackelberg::reformulation
