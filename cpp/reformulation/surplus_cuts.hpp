// Rows that keep a relaxation from having a follower supply more than it must.
//
// Take a follower's inequality with the surplus s, and those of its variables in it that lie at
// their bounds whenever s > 0, because no multipliers exist otherwise. Let t be what they add to
// the surplus beyond those bounds. Then s t = 0, and s - t = g depends only on the other variables.
// If -T <= g <= S, the convex hull of that kink has the facet
//
//     t / T + s / S <= 1.
//
// Without it, the surplus moves on to the next such row at each branching, and the tree tries every
// set of them.
#pragma once

#include "base/limits.hpp"
#include "problem/problem.hpp"

namespace stackelberg::reformulation {

/// Gives the leader such a row for the short inequalities of each large bottom player. The
/// equilibria stay the same, and variables and rows keep their numbers.
void add_surplus_cuts(Problem& problem, Limits& limits);

}  // namespace stackelberg::reformulation
