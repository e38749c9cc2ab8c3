#include "swarm/flock.hpp"

#include <algorithm>
#include <numeric>

namespace stackelberg::swarm {
namespace {

bool is_ahead(const Particle& one, const Particle& other) {
  return one.best.standing < other.best.standing;
}

}  // namespace

Particle& leading_particle(Flock& flock) {
  return *std::min_element(flock.begin(), flock.end(), is_ahead);
}

void follow_neighbours(const Flock& flock, std::vector<nlp::Vector>& attractors) {
  const int size = count(flock);
  attractors.resize(size);
  for (int index = 0; index < size; ++index) {
    const Particle* best = &flock[index];
    for (const int neighbour : {(index + 1) % size, (index + size - 1) % size}) {
      if (is_ahead(flock[neighbour], *best)) best = &flock[neighbour];
    }
    attractors[index] = best->best.point;
  }
}

std::vector<int> distinct_leaders(const Flock& flock, const nlp::Vector& distances, int most) {
  std::vector<int> order(flock.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int one, int other) { return is_ahead(flock[one], flock[other]); });
  std::vector<int> chosen;
  for (const int index : order) {
    const auto is_near = [&](int other) {
      const nlp::Vector apart = (flock[index].best.point - flock[other].best.point).cwiseAbs();
      return (apart.array() <= distances.array()).all();
    };
    if (std::none_of(chosen.begin(), chosen.end(), is_near)) chosen.push_back(index);
    if (count(chosen) == most) break;
  }
  return chosen;
}

std::optional<nlp::Vector> missed_by_screen(const Flock& flock, int turn) {
  for (int offset = 0; offset < count(flock); ++offset) {
    const Particle& particle = flock[(turn + offset) % count(flock)];
    if (particle.flew_in_vain()) return particle.position();
  }
  return std::nullopt;
}

}  // namespace stackelberg::swarm
