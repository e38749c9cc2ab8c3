// Shrinks a user's big-M to what the bounds need (Savelsbergh 1994).
//
// Say the row a.y + M z <= b has M > 0, z is whole and at most u, and a.y is at most h within the
// bounds. If the row cannot bind at z = u - 1, then M and b may fall until it just could:
//
//     a.y + (h + M u - b) z <= h + (h + M u - b) (u - 1)
//
// has the same whole solutions. No player's choices change, so no equilibrium does.
#pragma once

#include <functional>

#include "problem/interval.hpp"
#include "problem/problem.hpp"

namespace stackelberg::reformulation {

/// The values that a variable can take.
using RangeOf = std::function<Interval(int variable)>;

/// For one linear row. One with two bounds stays as it is. False if the row can never bind.
bool shrink_big_m(const Problem& problem, const RangeOf& range, SparseVector& terms, double& lower,
                  double& upper);

/// Variables and rows keep their numbers. Holds only while the variables' bounds do not widen.
Problem with_tight_big_m(Problem problem);

/// The integer variables that dwarf another term of some row. Sorted.
std::vector<int> big_m_switches(const Problem& problem);

}  // namespace stackelberg::reformulation
