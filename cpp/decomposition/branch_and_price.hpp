// Branch and price over the blocks of a problem.
//
// One tree over all blocks multiplies their sizes. With prices p on the linking rows, the blocks
// are searched apart, and the sum of their values bounds the whole:
//
//     cost >= sum over blocks of g(p) + p.(the linking rows' bounds).
//
// The master's duals give the best prices. It mixes columns in at most as many blocks as there are
// binding links, and only there can its point fail to be an equilibrium and call for a branch.
#pragma once

#include "decomposition/structure.hpp"
#include "tree/search.hpp"

namespace stackelberg::decomposition {

struct BlockOutcome {
  Outcome outcome;
  /// It does not say that its value is unattained, but a block has met such a value of its own.
  bool may_be_unattained = false;
};

/// May end unproved before any limit, as when a block is unbounded at some prices.
BlockOutcome branch_and_price(const Problem& problem, const Structure& structure,
                              const tree::SearchOptions& options, Limits& limits);

}  // namespace stackelberg::decomposition
