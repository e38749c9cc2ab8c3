// A wide region round a point, in which a middle player plainly gains throughout.
//
// The best reply on a face is a vertex, so its region (reply_region.hpp) ends as soon as one basic
// variable meets a bound. A reply need only be better than the head's present cost c, though. Take
// the analytic centre (Sonnevend 1986) of those replies of the face,
//
//     maximise  sum log(slack of each side) + weight * log(c - cost of the reply),
//
// and let it follow the outside variables t and the cost c along its derivative. That spreads each
// change over all slacks, in proportion to their squares. The slacks are then affine in (t, c), and
// wherever all are positive there is no equilibrium. That holds for any affine rule, so an inexact
// centre costs only size.
#pragma once

#include <optional>

#include "lp/simplex.hpp"
#include "problem/family.hpp"
#include "tree/reply_region.hpp"

namespace stackelberg::tree {

/// `face` stands at the head's best reply on a face, with the outside variables as at `point`,
/// which is the family's part of a point. None if the better replies are few, unbounded or
/// degenerate.
std::optional<ReplyRegion> centred_region(const Family& family, lp::Simplex& face,
                                          const Point& point);

}  // namespace stackelberg::tree
