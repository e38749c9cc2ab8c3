// Local search from a particle's best point. Whatever it tries is judged by the followers' reply.
#pragma once

#include "base/thread_pool.hpp"
#include "heuristics/fitness.hpp"

namespace stackelberg::swarm {

/// Leaves the sample no worse, and with a reply that has had a thorough look. Only if
/// `is_persistent` does it go on without derivatives where SQP stalls, with help from any
/// idle threads of the pool.
void polish(heuristics::Fitness& fitness, nlp::Sample& sample, const Point* guide,
            bool is_persistent, ThreadPool& pool);

}  // namespace stackelberg::swarm
