// Turns a continuous follower's gates into charges, so that the leader moves only its costs (Wood
// 1993; Cormican, Morton and Wood 1998).
//
// The follower may pass a closed switch at a charge for each unit. If that is no less than a unit
// can be worth to it, its least cost is the same wherever it has a feasible point. The charges are
// derived, by repairs.hpp and cycles.hpp.
#pragma once

#include <optional>
#include <vector>

#include "base/limits.hpp"
#include "reformulation/gates.hpp"
#include "reformulation/techniques.hpp"

namespace stackelberg::reformulation {

struct Charges {
  std::vector<double> by_gate;  ///< Infinite where none is known.
  /// If the follower has a feasible point with every gate open, it has one at every decision.
  bool is_always_feasible = true;
};

Charges derive_charges(const GatedProgram& gated, Techniques techniques, Limits& limits);

/// An LP whose costs are linear in the leader's variables.
struct ChargedProgram {
  lp::LinearProgram program;     ///< Its own costs are not used.
  std::vector<Quadratic> costs;  ///< By column.
  Quadratic fee;                 ///< The rest of the cost.
  bool is_always_feasible = true;
};

/// None if some gate's charge cannot be derived.
std::optional<ChargedProgram> charged_program(const Game& game, const GatedProgram& gated,
                                              Techniques techniques, Limits& limits);

}  // namespace stackelberg::reformulation
