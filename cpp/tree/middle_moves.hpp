// Branching on a middle player's small moves, which takes no search of its problem.
//
// While a set S of inequalities with multipliers stays tight, the bottom players stay content. The
// middle player may then move its whole family within that face, as if it had no followers. So
//
//     a side in S is not tight,   or   the family is at an optimum of one LP, in which S is held.
//
// The second is complementarity again, and branches only by changing bounds. What passes is a local
// optimum of the middle player, and only that is worth a look for a better reply further off.
#pragma once

#include <vector>

#include "tree/complementarity.hpp"

namespace stackelberg::tree {

/// It has followers, and neither it nor they have an integer variable.
bool is_continuous_middle(const Problem& problem, int player);

class MiddleMoves {
 public:
  MiddleMoves(const Problem& problem, Relaxation& relaxation, Incumbent& incumbent);

  /// Whether there is a continuous middle player.
  bool applies() const { return moves_.side_count() > 0; }
  int side_count() const { return moves_.side_count(); }
  /// At the relaxation's point, at which the bottom players are content with these supports.
  Finding examine(const std::vector<Support>& supports, Branching& children, bool may_probe,
                  Limits& limits);
  /// The other sides with a multiplier at the last examination.
  std::vector<Support> supports() const { return moves_.supports(); }
  LinearFollower& blamed() { return moves_.blamed(); }

 private:
  /// The supports in the blamed family that are not tight throughout the node.
  std::vector<Side> loose_sides(const std::vector<Support>& supports);

  Relaxation& relaxation_;
  Complementarity moves_;
};

}  // namespace stackelberg::tree
