#pragma once

#include <optional>
#include <vector>

#include "base/limits.hpp"
#include "decomposition/structure.hpp"

namespace stackelberg::decomposition {

/// Turns a point that is an equilibrium of all blocks but the `open` ones into one of the whole,
/// cheaper than `cutoff`, by a short search of those together with what the others leave of the
/// linking rows.
std::optional<Point> complete(const Problem& problem, const Structure& structure,
                              const std::vector<int>& open, Point point, double cutoff,
                              Limits& limits);

}  // namespace stackelberg::decomposition
