#pragma once

#include "base/limits.hpp"
#include "reply/verification.hpp"

namespace stackelberg::swarm {

/// Solves any family's problem by the surest means: a proof if it is linear or known to be convex,
/// and an exhaustive search otherwise.
FamilySolver family_solver(Limits& limits);

}  // namespace stackelberg::swarm
