// A follower's quantities as the arcs of a network, if some scaling of its rows makes them so.
#pragma once

#include <optional>
#include <vector>

#include "reformulation/gates.hpp"

namespace stackelberg::reformulation {

struct FlowArc {
  int tail;
  int head;
  double flow;  ///< For each unit of its quantity. Positive.
};

/// By quantity. Each row is a node, and the last node is the ground, at which loose ends meet.
std::optional<std::vector<FlowArc>> flow_arcs(const GatedProgram& gated);

}  // namespace stackelberg::reformulation
