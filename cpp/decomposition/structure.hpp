// The blocks that a problem falls into without the leader's linking rows.
//
// A block is some families of followers, with the leader's variables that only they see and the
// leader's rows on those alone. Its equilibria do not depend on any other block.
#pragma once

#include <vector>

#include "problem/problem.hpp"

namespace stackelberg::decomposition {

struct Structure {
  /// Each block as the leader's part in it: its variables, rows, cost terms and followers.
  std::vector<Player> blocks;
  std::vector<int> links;  ///< The leader's other rows.
  std::vector<int> loose;  ///< The leader's other variables, which are continuous or fixed.

  explicit Structure(const Problem& problem);

  /// How many blocks have a follower.
  int family_count() const;
};

/// Adds the bounds on the leader's variables that single rows of its own imply. A block that has
/// lost the linking rows may be unbounded without them.
Problem with_implied_bounds(Problem problem);

}  // namespace stackelberg::decomposition
