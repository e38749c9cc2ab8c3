// Numbers that a linear relaxation in double precision cannot tell apart.
#pragma once

#include "reformulation/game.hpp"

namespace stackelberg::reformulation {

/// Whether a curvature is faint beside the rest of its cost, or a limit on products is vast. Plans
/// can still be found and verified, but nothing is proved.
bool is_beyond_precision(const Game& game);

}  // namespace stackelberg::reformulation
