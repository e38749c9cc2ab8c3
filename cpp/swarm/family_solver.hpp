#pragma once

#include "base/limits.hpp"
#include "reply/verification.hpp"

namespace stackelberg::swarm {

/// No search finds the reply of such a follower.
bool has_integer_follower(const Problem& problem);

/// Solves any family's problem by the surest means: a proof if it is linear but for products with
/// integers, or known to be convex, and an exhaustive search otherwise.
FamilySolver family_solver(Limits& limits);

}  // namespace stackelberg::swarm
