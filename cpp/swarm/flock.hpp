// The particles of a swarm, and how they stand towards each other.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "swarm/particle.hpp"

namespace stackelberg::swarm {

using Flock = std::deque<Particle>;

/// The first of those whose best point is best.
Particle& leading_particle(Flock& flock);

/// For each particle, the best point among itself and its two neighbours on a ring.
void follow_neighbours(const Flock& flock, std::vector<nlp::Vector>& attractors);

/// Up to `most` particles, best first, whose best points differ by more than some `distances`.
std::vector<int> distinct_leaders(const Flock& flock, const nlp::Vector& distances, int most);

/// A position that a better screen might have ruled out. The particles take turns.
std::optional<nlp::Vector> missed_by_screen(const Flock& flock, int turn);

}  // namespace stackelberg::swarm
