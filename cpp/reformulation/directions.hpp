// The directions in which a follower's cost changes at the same rate everywhere.
#pragma once

#include <optional>

#include "reformulation/conditions.hpp"

namespace stackelberg::reformulation {

/// The follower's pairs must all be in the problem. None if its costs have so few digits that any
/// difference between them shows in a multiplier.
std::optional<Directions> directions_of(const Conditions& conditions,
                                        const std::vector<int>& pairs_by_multiplier);

}  // namespace stackelberg::reformulation
