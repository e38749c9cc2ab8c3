// Continuous followers whom the leader moves through binaries need no complementarity: their least
// cost is the greatest value of a dual (dual_program.hpp) in which the leader's variables are
// linear.
#pragma once

#include <optional>

#include "base/limits.hpp"
#include "reformulation/opposition.hpp"
#include "reformulation/techniques.hpp"

namespace stackelberg::reformulation {

/// An opposed leader wants that greatest value, so it chooses the multipliers itself. The result
/// has only a leader, and the same best decisions and value. Variables keep their numbers, but the
/// followers' values in it are no replies. None unless all followers can be dualised.
std::optional<Problem> dualised(const Game& game, const Opposition& opposition,
                                Techniques techniques, Limits& limits);

/// Any other leader gets, for each such follower, the multipliers and a row that holds the
/// follower's cost down to the dual's value. The equilibria stay the same, and so do the numbers of
/// variables and rows. None if there is no such follower.
std::optional<Problem> with_strong_duality(const Problem& problem, const Game& game,
                                           Techniques techniques, Limits& limits);

}  // namespace stackelberg::reformulation
