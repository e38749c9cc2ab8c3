// What the swarm returns: its best plan, and earlier ones in case that fails verification.
#pragma once

#include <optional>
#include <vector>

#include "problem/outcome.hpp"

namespace stackelberg::swarm {

struct Plan {
  Point point;
  double cost;
};

/// Of plans that come in falling order of cost, keeps those that are each at least ten times as
/// far from `cost` as the next. A fault that one plan exploits is mostly shared by those near it.
void thin_out(std::vector<Plan>& plans, double cost);

struct SwarmOutcome : Outcome {
  std::vector<Plan> earlier;  ///< The best last.

  /// Takes a plan as its result. The history then shows nothing better.
  void end_at(Plan plan);
  /// The outcome with the best of the earlier plans, if there is one.
  std::optional<SwarmOutcome> fall_back() const;
};

}  // namespace stackelberg::swarm
