// A big-M so large that the other terms of its row are lost in its rounding. No simplex can work
// with such a row, so it is restated before any search, or else nothing is proved.
#pragma once

#include <optional>

#include "problem/problem.hpp"

namespace stackelberg::reformulation {

/// The first row with such a coefficient on an integer variable.
std::optional<int> find_vast_big_m(const Problem& problem);

/// Puts fixed variables into those rows, and shrinks them (big_m.hpp) to the bounds that the other
/// rows imply (player_bounds.hpp). Equilibria stay the same, and so do all numbers of parts. With a
/// point, the leader's whole numbers are put in too, and the result holds only at that decision.
Problem without_vast_big_m(Problem problem, const Point& point = {});

}  // namespace stackelberg::reformulation
