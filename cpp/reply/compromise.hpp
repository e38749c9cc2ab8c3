// The point of the constraint region with the highest least degree of satisfaction:
//
//     maximise t  subject to  cost_p + t (worst_p - best_p) <= worst_p  for every player p,
//
// with best and worst taken over the whole region. Among such points it has the highest sum of
// degrees, so that no player could gain at nobody's expense. It need not be an equilibrium.
#pragma once

#include <vector>

#include "reply/satisfaction.hpp"

namespace stackelberg {

struct Compromise {
  /// Of the max-min problem. `unbounded` means that the range of `unbounded_player` is.
  Status status = Status::no_solution_found;
  Stop stop = Stop::none;
  int unbounded_player = 0;
  double bound = 1;  ///< No point has a higher least degree.
  Point point;
  std::vector<Satisfaction> ratings;  ///< Empty without a point.
};

Compromise find_compromise(const Problem& problem, const FamilySolver& solve, int threads,
                           Limits& limits);

}  // namespace stackelberg
