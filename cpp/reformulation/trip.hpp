// A price taker that picks a shortest path. One choice among many is a trip over parallel arcs.
//
// Give each inequality a slack. The follower is on a trip if rows and columns can be scaled so that
//   - each column has a +1, a -1 or both, where a missing one belongs to one extra node;
//   - the right-hand side is +1 at one node and -1 at another;
//   - each variable runs from 0 to 1 or beyond; and
//   - at all prices within their bounds, each cycle costs the follower more than nothing, unless
//     none of its arcs costs anyone anything.
// A flow is a mix of paths plus cycles. A best one has
// only cycles that nobody minds, and each of its paths is a best reply. So one of those paths is
// as good for the leader, and capacities never matter.
#pragma once

#include <optional>
#include <vector>

#include "reformulation/price_taker.hpp"

namespace stackelberg::reformulation {

inline constexpr int no_place = -1;

struct Arc {
  int tail;
  int head;
  int place;      ///< Among the follower's variables, or `no_place` for a slack.
  double amount;  ///< The variable's value when the arc is taken.
  Charge charge;  ///< For taking it.
};

struct Trip {
  int node_count = 0;
  int origin = 0;
  int destination = 0;
  std::vector<Arc> arcs;
};

std::optional<Trip> as_trip(const PriceTaker& taker, const Game& game);

}  // namespace stackelberg::reformulation
