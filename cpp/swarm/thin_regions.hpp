// Decisions that sampling misses, because the leader's rows admit few of its followers' replies.
// They are sought on stationary faces (swarm/stationary_face.hpp), and judged by the true reply.
#pragma once

#include "heuristics/fitness.hpp"
#include "swarm/seeding.hpp"

namespace stackelberg::swarm {

/// Whether the leader has a row on its followers' variables, in a problem that is small enough.
bool may_have_thin_region(const Problem& problem);

/// Replaces `best` by the best decision of the start's face, if that is better at a thorough look.
void try_stationary_face(heuristics::Fitness& fitness, const Point& start, nlp::Sample& best);

/// The same from the replies to a few random decisions: more of them in a smaller problem.
void try_random_faces(heuristics::Fitness& fitness, const Seeding& seeding, nlp::Sample& best);

}  // namespace stackelberg::swarm
