// The children that a reply region gives: one inside it, and one beyond each facet.
#pragma once

#include "tree/node.hpp"
#include "tree/relaxation.hpp"
#include "tree/reply_region.hpp"

namespace stackelberg::tree {

bool is_implied_by_bounds(const Cut& facet, const lp::Simplex& simplex);

/// The children are disjoint. Facets that the node's bounds already imply give none. With an
/// incumbent, nor do those that an LP shows to be out of reach below its cutoff.
Branching branch_on(const ReplyRegion& region, const Problem& problem, const Relaxation& relaxation,
                    Incumbent* incumbent = nullptr);

}  // namespace stackelberg::tree
