// The walk over faces as a source of incumbents for a long exact search.
#pragma once

#include "tree/search.hpp"

namespace stackelberg::heuristics {

/// Empty unless the problem has two levels and no integer followers. It must outlive the result.
tree::Heuristic face_heuristic(const Problem& problem);

}  // namespace stackelberg::heuristics
