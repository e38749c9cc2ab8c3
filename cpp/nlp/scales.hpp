// A search over orders of magnitude, for a range that says nothing of where the action is.
//
// A price in [0, 1e9] sells nothing almost everywhere, and no uniform sample leaves that plateau.
#pragma once

#include "base/limits.hpp"
#include "nlp/program.hpp"

namespace stackelberg::nlp {

/// Improves an evaluated sample, and says whether it did. Each variable, and then all together,
/// take values at every scale of distance from zero, or from the bound that is nearest to zero.
/// Where the cost leaves the sample's own level, the edge is found by bisection.
bool scan_scales(Program& program, Sample& best, Limits& limits);

}  // namespace stackelberg::nlp
