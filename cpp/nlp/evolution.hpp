// Local search without derivatives, for kinks, jumps and edges of a domain, where SQP stalls.
//
// The covariance matrix adaptation evolution strategy (Hansen 2016). It compares standings only,
// and learns the shape of a ridge or a corner as it shrinks into it. One variable has no
// shape to learn, and gets a golden-section search.
#pragma once

#include "base/limits.hpp"
#include "base/random.hpp"
#include "nlp/program.hpp"

namespace stackelberg::nlp {

/// Improves an evaluated sample, if it can. `radius` is the first step, as a share of the reach.
void evolve(Program& program, Sample& best, double radius, Random& random, Limits& limits);

}  // namespace stackelberg::nlp
