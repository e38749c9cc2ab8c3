// Followers who have just one equilibrium, once the leader has decided, need no search for ties.
//
// They have one if each chooses from a set of its own, and the sum over all their variables of the
// variable times its owner's slope in it is strictly convex (Rosen 1965).
#pragma once

#include "base/limits.hpp"
#include "reformulation/game.hpp"

namespace stackelberg::exact {

/// If the game is of that kind and its equilibrium is found, fixes all variables there and leaves
/// the leader only the rows that it breaks.
void hold_single_reply(reformulation::Game& game, Limits& limits);

}  // namespace stackelberg::exact
