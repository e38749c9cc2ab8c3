// Another engine's point meets the rows only roughly, and tangents find a curved optimum only to
// the square root of the gap. With the pattern held, an LP or SQP finds the point to rounding.
#pragma once

#include <optional>

#include "base/limits.hpp"
#include "reformulation/single_level.hpp"

namespace stackelberg::heuristics {

/// The best solution with a point's pattern, or a local one if there are products. None if that
/// fails. The problem should have no envelopes.
std::optional<Point> make_exact(const reformulation::SingleLevel& single, const Point& point,
                                Limits& limits);

}  // namespace stackelberg::heuristics
