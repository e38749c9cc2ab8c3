// From a game to a single-level problem with the same optimum, as a paper would derive it.
#pragma once

#include <cstdint>

#include "reformulation/game.hpp"
#include "reformulation/menus.hpp"
#include "reformulation/single_level.hpp"

namespace stackelberg::reformulation {

/// Strong duality is left out of a lean problem where it would need products of its own.
enum class Strength : std::uint8_t { lean, full };

/// Both strengths have the same essential part. It has no derived bounds and no envelopes yet: see
/// tightening.hpp.
SingleLevel derive(const Game& game, const Menus& menus, Strength strength);

}  // namespace stackelberg::reformulation
