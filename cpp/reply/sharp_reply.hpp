// A deviation must itself be feasible. Where curved rows only touch, a point that misses them by e
// may lie sqrt(e) from any that meets them, so a tolerance of 1e-11 alone is worth a gain of 1e-5.
#pragma once

#include "base/limits.hpp"
#include "problem/problem.hpp"

namespace stackelberg {

/// Moves a reply that meets a player's curved rows within tolerance on to them, as far as rounding
/// allows. It stays put if that is no short way, or if the player has followers.
Point sharpened(const Problem& family, Point reply, Limits& limits);

}  // namespace stackelberg
