// The swarm's parameters (Han 2016, Table 3.2). Zero or NaN asks for the default.
#pragma once

#include <cstdint>
#include <limits>

#include "problem/problem.hpp"

namespace stackelberg::swarm {

inline constexpr double by_default = std::numeric_limits<double>::quiet_NaN();

struct Options {
  int particles = 0;
  int iterations = 0;                ///< Over all restarts.
  double velocity_max = by_default;  ///< By default a share of each variable's range.
  double velocity_min = by_default;
  double inertia_max = by_default;
  double inertia_min = by_default;
  double cognitive = by_default;
  double social = by_default;
  /// The share of particles that start between the leader's best and worst points of the region.
  double anchored_share = by_default;
  /// The thesis's rules alone: no repair, ranking by violation, restarts or polish.
  bool published = false;

  std::uint64_t seed = 0;
  int threads = 1;
  /// The problem in whose constraint region the particles start, if not the one being solved.
  const Problem* seeding = nullptr;
  /// An equilibrium at which one particle begins, or empty.
  Point start;
  bool is_outermost = true;  ///< Whether to report progress.
};

struct Settings : Options {
  /// Fills in every default but that of the velocities.
  Settings(const Options& options, const Problem& problem);

  /// Falls evenly over a flight (formula 3.4).
  double inertia(int step, int steps) const {
    return inertia_max - (inertia_max - inertia_min) * step / steps;
  }

  int epoch = 0;               ///< Iterations from one restart to the next.
  bool may_end_early = false;  ///< Once enough epochs have ended at the best cost.
};

}  // namespace stackelberg::swarm
