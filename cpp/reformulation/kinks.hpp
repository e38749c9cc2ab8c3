// Turns each absolute value, minimum and maximum into a variable t and two rows,
//
//     max(a, b):  t >= a,  t >= b        min(a, b):  t <= a,  t <= b        |a|:  as max(a, -a),
//
// if all of them are in a *convex position*: wherever a player's formulas have a maximum, a smaller
// value never raises its cost or breaks its row, and likewise a larger value of a minimum. Then any
// t that meets its rows can be moved on to the kink at no loss, so the player's choices and their
// costs are as they were. Positions follow from the signs of factors within the variables' bounds.
// So a kink in an equality, or times a factor of either sign, is in no convex position.
//
// Each player has its own t and rows, whoever chooses the variables in them, and no other player's
// formulas have that t. So no one else's choices change. A head's rows on its followers' variables
// are met as its other rows are: it foresees their reply.
//
// A kink whose side the bounds decide is replaced by that side, in any position. Terms of a
// follower's cost with no variable of its family are dropped.
#pragma once

#include <optional>

#include "problem/problem.hpp"

namespace stackelberg::reformulation {

/// A problem with the same equilibria and no kinks. Variables and rows keep their numbers, new ones
/// follow them, and `start` is extended to those. None if there is no kink, if one is in no convex
/// position, if a formula is not made of kinks and polynomials, if there are dual variables,
/// or if a row would have a vast big-M.
std::optional<Problem> without_kinks(const Problem& problem);

}  // namespace stackelberg::reformulation
