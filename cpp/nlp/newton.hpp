// Newton's method for a cost in one variable between bounds, within a shrinking bracket.
#pragma once

#include <optional>

#include "nlp/tape_program.hpp"

namespace stackelberg::nlp {

/// A value of the one variable, and the cost there: infinite where it is not defined.
struct Spot {
  double place = 0;
  double cost = infinity;
  double magnitude = 0;
  double cost_scale = 0;  ///< As for a `Minimum`, and positive only at one.
};

Spot spot_at(TapeProgram& program, double place);

/// A strict local minimum at which the cost is smooth, or nothing.
std::optional<Spot> descend_by_newton(TapeProgram& program, double start);

}  // namespace stackelberg::nlp
