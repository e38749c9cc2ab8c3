// From a game to a single-level problem with the same optimum, as a paper would derive it.
#pragma once

#include "reformulation/game.hpp"
#include "reformulation/single_level.hpp"

namespace stackelberg::reformulation {

/// It has no derived bounds and no envelopes yet: see tightening.hpp.
SingleLevel derive(const Game& game);

}  // namespace stackelberg::reformulation
