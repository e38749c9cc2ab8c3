// Derives bounds, and never guesses one: by propagation, by refuting the ends of a range, and by
// LPs over the relaxation (Gleixner et al. 2017). Tighter bounds give tighter envelopes, and so on.
#pragma once

#include <cstdint>
#include <vector>

#include "base/limits.hpp"
#include "reformulation/single_level.hpp"

namespace stackelberg::reformulation {

struct Tightening {
  /// Only solutions that are cheaper than this need be kept.
  double cutoff = infinity;
  /// For all LPs together, counted as pivots times rows. With none, there is only propagation.
  std::int64_t work = 0;
};

/// Narrows the bounds, and writes the envelopes anew. False if no solution is left.
bool tighten(SingleLevel& single, const Tightening& effort, Limits& limits);

/// From its rows and bounds alone.
double root_bound(const SingleLevel& single, Limits& limits);

/// Of the columns and then the rows, as a simplex scales them.
std::vector<double> units_of(const lp::Simplex& simplex);

}  // namespace stackelberg::reformulation
