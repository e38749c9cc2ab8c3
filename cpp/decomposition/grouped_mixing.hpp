// The master's LP for very many blocks and few links, in time that grows as the blocks do.
//
// The simplex takes a pivot for each block that changes its column, and each pivot reads every
// column. So the blocks are put in groups. A group's column is the sum of its blocks' best at some
// prices, and a small master over those gives the next prices, until no group has a better column.
// They are then optimal for the whole LP. Only the few groups that are mixed need an LP of blocks.
#pragma once

#include <optional>
#include <vector>

#include "decomposition/mixing.hpp"

namespace stackelberg::decomposition {

/// Like `Mixer::solve`, from these prices, with the members in the order of their blocks. None if
/// groups would not pay, or rounding gets in their way.
std::optional<Mix> mix_in_groups(const Links& links, std::vector<Member>& members, int blocks,
                                 const Prices& start, Limits& limits);

}  // namespace stackelberg::decomposition
