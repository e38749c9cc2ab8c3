// The dual of an LP whose costs the leader moves. It is linear in the multipliers and the leader's
// variables together.
#pragma once

#include "reformulation/charges.hpp"

namespace stackelberg::reformulation {

/// Gives the problem's leader the multipliers and their rows. Returns the dual's objective, which
/// is at most the LP's least cost, and equal to it for some multipliers.
Quadratic add_dual(const ChargedProgram& charged, Problem& problem);

/// The largest size over the smallest among the costs, times the same among the bounds and among
/// the coefficients.
double spread_of(const ChargedProgram& charged);

}  // namespace stackelberg::reformulation
