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

/// Whether it is a network with whole limits at every decision, so that its vertices are whole.
bool has_whole_vertices(const GatedProgram& gated);

/// An agent's gated program, if its least cost is that of an LP: its variables are continuous, or
/// its vertices are whole.
std::optional<GatedProgram> linear_program_of(const Game& game, const Agent& agent);

}  // namespace stackelberg::reformulation
