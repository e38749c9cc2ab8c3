// The most that a unit beyond a gate can be worth to a follower in a network.
//
// The difference of two flows is a sum of simple cycles, none of which goes against it on any arc.
// Take one flow that has passed a gate, and one that passes none. Undoing a cycle through that gate
// passes no other, and costs the cycle's gain. So a unit is worth no more than the best cycle
// through the gate. If one flow is feasible with every gate closed, only the cycles that can be
// added to it count.
#pragma once

#include <optional>
#include <vector>

#include "base/limits.hpp"
#include "reformulation/gates.hpp"

namespace stackelberg::reformulation {

/// Holds at each decision that leaves the follower a feasible point.
struct CycleGains {
  std::vector<double> by_gate;
  bool is_always_feasible = false;
};

/// None unless the program is a network's.
std::optional<CycleGains> cycle_gains(const GatedProgram& gated, Limits& limits);

}  // namespace stackelberg::reformulation
