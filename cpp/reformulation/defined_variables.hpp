// Variables that only give a name to a formula, such as `revenue == toll @ flow`. They hide the
// products that the followers' conditions would cancel, and tie blocks together.
#pragma once

#include <vector>

#include "reformulation/game.hpp"

namespace stackelberg::reformulation {

struct Definition {
  int variable;
  Quadratic formula;
};

/// None has another's variable. Each one's row is left to hold that variable's bounds, unless
/// they are implied. Substituting them leaves the game quadratic, and its equilibria the same,
/// but for those in which the leader pays more than an inequality asks.
std::vector<Definition> take_definitions(Game& game);

}  // namespace stackelberg::reformulation
