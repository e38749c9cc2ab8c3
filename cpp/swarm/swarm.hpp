// The bi-level and tri-level particle swarms (Han 2016, Algorithms 3.1 and 3.2).
//
// A particle is a decision of the leader, and its fitness the leader's cost at the followers'
// reply. A swarm seeks out any error in those replies, so a point becomes the result only after a
// second, harder look. Unless the published rules are asked for, particles are repaired onto the
// leader's rows and ranked by violation, and the swarm is polished and restarted every epoch.
#pragma once

#include "base/limits.hpp"
#include "swarm/options.hpp"
#include "swarm/plans.hpp"

namespace stackelberg::swarm {

/// The status is `feasible` or `no_solution_found`, unless some bounds cross.
SwarmOutcome solve(const Problem& problem, const Options& options, Limits& limits);

}  // namespace stackelberg::swarm
