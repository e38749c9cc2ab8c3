// The most that it can cost a follower to bring a quantity one unit back behind its gate.
//
// A *repair* is a direction that lowers the quantity and strains no bound and no other gate, so it
// can be followed from any point that has passed the gate. Dropping an item, paying a penalty and
// taking a parallel arc are repairs. A variable's own bound is not in the way where the gate cannot
// be passed without leaving it. The cheapest repair is an LP.
#pragma once

#include <vector>

#include "base/limits.hpp"
#include "reformulation/gates.hpp"

namespace stackelberg::reformulation {

/// By gate, and infinite where there is none. Unless it `persists`, it stops at the first of those.
std::vector<double> repair_costs(const GatedProgram& gated, bool persists, Limits& limits);

}  // namespace stackelberg::reformulation
