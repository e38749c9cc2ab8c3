// Tangents and envelopes find a curved optimum only to the square root of the gap. With the pattern
// held, SQP finds it to rounding.
#pragma once

#include <optional>

#include "base/limits.hpp"
#include "reformulation/single_level.hpp"

namespace stackelberg::heuristics {

/// A solution with the pattern of a point that need meet the rows only roughly. None if there are
/// no curves, if the problem is too large for dense matrices, or if the descent fails.
std::optional<Point> descend_on_curves(const reformulation::SingleLevel& single, Point point,
                                       Limits& limits);

}  // namespace stackelberg::heuristics
