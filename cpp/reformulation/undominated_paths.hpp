// The paths of a trip that a menu needs: the bilevel-feasible paths of Bui, Gendron and Carvalho
// (2022), here for any charges that are linear in the prices.
//
// One walk dominates another with the same ends if, at all prices within their bounds, it costs the
// follower no more, and costs the leader no more wherever the follower is indifferent. The
// difference of two costs is linear, so it is greatest on a face of the box, and only there can the
// follower be indifferent. Dominance is transitive, and survives when both walks are extended
// alike. So labels are set node by node, cheapest first, and a dominated one is dropped. At all
// prices, some path that is left is a best reply, and the leader's favourite among those.
#pragma once

#include <optional>
#include <vector>

#include "reformulation/trip.hpp"

namespace stackelberg::reformulation {

/// The numbers of its arcs.
using Path = std::vector<int>;

/// Nothing if there are more than `most`, or the search takes far more work than so many should.
std::optional<std::vector<Path>> undominated_paths(const Trip& trip, const Game& game, int most);

Reply reply_along(const Trip& trip, const Path& path);

}  // namespace stackelberg::reformulation
