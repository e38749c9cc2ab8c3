// The leader's problem where the followers' tight constraints stay tight and their replies stay
// stationary. Its variables are all of the problem's, and a multiplier m_i for each tight row c_i
// of a bottom player, whose cost f must have
//
//     df/dy - sum_i m_i dc_i/dy  =  0,   or >= 0 where y is at its lower bound, <= 0 at its upper.
//
// No sample lands on a set of decisions that is thin, such as those that leave a follower
// indifferent, but Newton's method on these equations does. A stationary point need not be a best
// reply, so what it finds is only a decision to try.
#pragma once

#include <optional>

#include "base/limits.hpp"
#include "nlp/program.hpp"
#include "problem/problem.hpp"

namespace stackelberg::swarm {

/// Holds the followers' constraints that are tight at a point as equalities, and the integer
/// variables at their values. The program is over the whole region, and the sample is its own.
void hold_tight_constraints(const Problem& problem, const nlp::Sample& at, nlp::Program& region);

/// A local minimum on the face of the start, which may break rows. None if it finds no point.
std::optional<Point> minimise_on_stationary_face(const Problem& problem, const Point& start,
                                                 Limits& limits);

}  // namespace stackelberg::swarm
