// A follower whose LP no open decision can change needs no search.
//
// Its best replies are a face of its region: the points at which every inequality with a positive
// multiplier is tight, for any one set of optimal multipliers. So one LP finds them all, and the
// leader's choice among them is the first node of the search.
#pragma once

#include "base/limits.hpp"
#include "problem/problem.hpp"

namespace stackelberg::decomposition {

/// Turns those inequalities into equalities, for each such follower of a linear problem's leader.
/// The equilibria stay the same, and variables and rows keep their numbers.
Problem with_settled_followers(Problem problem, Limits& limits);

}  // namespace stackelberg::decomposition
