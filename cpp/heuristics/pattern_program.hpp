// The leader's best prices at which the followers keep the replies that they hold:
//
//     minimise  the leader's cost  over its own rows,  subject to  cost_held(x) <= cost_r(x)
//
// for each reply r in each pool. This is inverse optimisation, with those rows added as they are
// broken.
#pragma once

#include <vector>

#include "base/random.hpp"
#include "heuristics/market.hpp"

namespace stackelberg::heuristics {

inline constexpr int no_follower = -1;

/// Followers that are left out of the program, and one that must not be.
struct Release {
  std::vector<bool> is_released;
  int kept = no_follower;
};

/// Sets the market's prices, within `region`, whose bounds are finite. While the pattern is
/// impossible, a follower that has a part in that is released at random. False if that fails, and
/// the prices then mean nothing.
bool optimise_pattern(Market& market, const lp::LinearProgram& region, Release release,
                      Random& random, Limits& limits);

}  // namespace stackelberg::heuristics
