// Rising cutoffs for a search whose plans lie far above its bound (Korf 1985).
//
// A dive under a poor cutoff goes far beyond the optimum, and probes close nothing. So the search
// runs in rounds, each from the root with an *aim* for a cutoff. A round that finds nothing below
// its aim proves that bound. The aims rise so that each round takes a few times as long as the
// last, which makes all earlier ones cheap beside it.
#pragma once

#include <cstdint>

#include "base/tolerances.hpp"

namespace stackelberg::tree {

class Aims {
 public:
  /// After a round of this many nodes. Infinite for a last round, with the true cutoff.
  double next(double bound, double cutoff, std::int64_t nodes);

 private:
  double aim_ = -infinity;
  double step_ = 0;
  std::int64_t nodes_ = 0;
  int idle_rounds_ = 0;  ///< In a row, that were hardly longer than the one before.
};

}  // namespace stackelberg::tree
