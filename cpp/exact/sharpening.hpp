// Restates a cost row that is too coarse for the simplex to see a follower's gain in it.
//
// A row with penalties of 1e9 and costs in cents is broken by a cent only in its eleventh digit.
// But along the edges that leave the node's point the penalties mostly cancel. With the row's
// excess g there, which reply/deviation.hpp knows well, and its slope l_j along edge j, it reads
//
//     sum l_j s_j <= -g,   for the distances s_j from the point.
//
// A steep rise may be flattened, since s_j >= 0. A steep fall would mend the row by a move too small
// to see, so it becomes a facet: either s_j = 0 and its term is gone, or s_j > 0.
#pragma once

#include <optional>

#include "exact/relaxation.hpp"
#include "exact/reply_region.hpp"

namespace stackelberg::exact {

/// The relaxation's simplex must stand at its point. None if this region has been sharpened too
/// often on the way to the node.
std::optional<ReplyRegion> sharpen(const ReplyRegion& region, double excess,
                                   const Relaxation& relaxation);

}  // namespace stackelberg::exact
