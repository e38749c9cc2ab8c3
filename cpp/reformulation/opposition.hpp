// Opposed players, found from the numbers: the leader loses what its followers gain.
//
// The leader's cost is a linear part in its own variables plus its *stake*, which is minus a
// positive multiple of each follower's cost. It has no row on a follower's variable, and the
// followers' families do not see each other. So it is indifferent among best replies, and any
// feasible reply gives a lower bound on its stake.
#pragma once

#include <optional>
#include <vector>

#include "reformulation/game.hpp"

namespace stackelberg::reformulation {

struct Opposition {
  Quadratic own_cost;
  Quadratic stake;
  std::vector<double> weights;  ///< By the game's follower. Zero for one on the third level.
};

/// For each of the game's followers, whether it follows the leader itself.
std::vector<bool> direct_followers(const Problem& problem, const Game& game);

std::optional<Opposition> find_opposition(const Problem& problem, const Game& game);

}  // namespace stackelberg::reformulation
