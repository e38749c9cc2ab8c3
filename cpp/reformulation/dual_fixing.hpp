// Fixes the variables that an integer bottom player always leaves at a bound (Fischetti, Ljubić,
// Monaci and Sinnl 2017).
//
// It does so if it gains by moving one that way and no row of its own is in the way, or if it gains
// by handing a unit of one to another that has no bound and strains no row more.
#pragma once

#include "problem/problem.hpp"

namespace stackelberg::reformulation {

/// The problem must be linear. Its equilibria stay the same, and so do the numbers of its parts.
Problem with_sure_choices_fixed(Problem problem);

}  // namespace stackelberg::reformulation
