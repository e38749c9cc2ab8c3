// A point's pattern: which member of each pair is zero, and what the whole numbers are.
#pragma once

#include <vector>

#include "reformulation/single_level.hpp"
#include "tree/node.hpp"

namespace stackelberg::tree {

/// One decision for each pair, in their order, and then two for each integer column. Of a pair's
/// members it holds the one that is nearer to zero in these units.
Decisions pattern_of(const reformulation::SingleLevel& single, const Point& point,
                     const std::vector<double>& units);

}  // namespace stackelberg::tree
