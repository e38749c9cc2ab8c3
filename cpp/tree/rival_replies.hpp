// Rows that keep an integer bottom player content while others move continuous variables.
//
// A mixed-integer program looks for a point of a face at which the player has a better reply. The
// integer part of that reply is a rival. With it held, the player's least cost is convex in the
// others' variables s, and so is the least violation of its rows. A tangent at the family's reply,
// where the player is content, therefore gives one of two rows that hold there:
//
//     the player's cost <= the tangent of the rival's cost,   or
//     the tangent of the rival's violation >= a small margin.
//
// Either rules that rival out wherever it holds. This is repeated until none is left.
#pragma once

#include "base/limits.hpp"
#include "problem/problem.hpp"

namespace stackelberg::tree {

/// Adds those rows to `face`, a narrowed copy of the family that has the point `reply`. False at a
/// limit, on numerical trouble, or if the rivals are too many.
bool shut_out_rivals(const Problem& family, int player, const Point& reply, Problem& face,
                     Limits& limits);

}  // namespace stackelberg::tree
