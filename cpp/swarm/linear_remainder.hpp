// A leader with nothing left to decide often leaves a linear problem: price times quantity is
// linear once the price is fixed. The exact method solves that far sooner than a swarm.
#pragma once

#include <optional>

#include "problem/outcome.hpp"

namespace stackelberg::swarm {

/// None unless the problem is of that kind and an equilibrium is found. Like any outcome of the
/// swarm, it claims no proof.
std::optional<Outcome> solve_linear_remainder(const Problem& problem, Limits& limits);

}  // namespace stackelberg::swarm
