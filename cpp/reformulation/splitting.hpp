// One follower is often many, by hours or commodities, and a whole game may fall apart.
#pragma once

#include <vector>

#include "reformulation/game.hpp"

namespace stackelberg::reformulation {

/// Makes a follower of each part that no row and no product ties to the others. A row without a
/// variable of its follower only limits the leader, and becomes the leader's.
void split_followers(Game& game);

/// Games that share nothing, each with variables of its own. Their costs add up to the whole's,
/// but for its constant. What concerns no follower is one block.
std::vector<Game> split_into_blocks(const Game& game);

}  // namespace stackelberg::reformulation
