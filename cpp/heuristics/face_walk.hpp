// Plans for linear problems: an iterated local search over faces (see face.hpp).
//
// A step takes a held side that keeps the leader's cost up, and tries two faces without it: the one
// whose multipliers fit the present point best, and the one that the followers choose when the
// leader acts as if the side were not there. Where no step helps, a random share of the sides is
// released at once and the leader's costs are disturbed, and the descent starts again from the
// followers' reply to that.
#pragma once

#include "heuristics/face.hpp"
#include "heuristics/fitness.hpp"

namespace stackelberg::heuristics {

/// Leaves the sample no worse: the fitness judges whatever replaces it. Ends after `patience`
/// faces that were no improvement.
void walk_faces(Face face, Fitness& fitness, nlp::Sample& sample, int patience);

}  // namespace stackelberg::heuristics
