// Branching on the bottom players' optimality: an inequality is tight, or its multiplier is zero.
//
// Multipliers never meet the primal variables, so each follower has a small LP of its own and no
// big-M is needed (Bard and Moore 1990; Hansen, Jaumard and Savard 1992).
//
// A zero multiplier leaves the node's bound where it is. So a large follower's sides are waived one
// after another until no multipliers are left, which gives a *cover*: sides of which one is tight
// at every equilibrium. Each child holds one of them tight and waives the dearer ones. A side that
// would cost the leader too much needs no child, and the cheapest, whose subtree would be largest,
// has the most waived.
#pragma once

#include <vector>

#include "reply/bottom_level.hpp"
#include "tree/incumbent.hpp"
#include "tree/node.hpp"
#include "tree/relaxation.hpp"
#include "tree/side_rises.hpp"

namespace stackelberg::tree {

class Complementarity {
 public:
  Complementarity(BottomLevel level, Relaxation& relaxation, Incumbent& incumbent);

  int side_count() const { return level_.side_count(); }

  /// The sides that are tight at every best reply, as far as a cheap test shows.
  Decisions forced_sides(Limits& limits);

  /// With `may_probe`, waives the sides that would cost the leader too much if tight, and may
  /// branch on a cover. Otherwise there are two children: one side is tight, or waived.
  Finding examine(Branching& children, bool may_probe, Limits& limits);
  /// The sides with a positive multiplier at the last examination.
  std::vector<Support> supports() const { return level_.supports(); }
  /// From now on, moves keep these sides tight.
  void hold(const std::vector<Support>& supports);
  /// After a finding of `branching` or `empty`: the follower who is not content.
  LinearFollower& blamed() { return level_.follower(blamed_); }

 private:
  struct Choice {
    int side = -1;
    double score = -1;
  };

  bool is_small(int follower) const;
  bool is_worth_probing(int follower) const { return rises_.pays() && !is_small(follower); }

  double slack_of(const Side& side) const;
  Finding examine_follower(int follower, bool may_probe, Limits& limits, Choice& choice);
  Finding find_violated_sides(int follower, Limits& limits);
  void choose_side(Choice& choice) const;

  bool find_cover(int side, Limits& limits);
  Finding branch_on_cover(Branching& children, Limits& limits);

  Relaxation& relaxation_;
  BottomLevel level_;
  SideRises rises_;
  std::vector<bool> is_held_;  ///< By the variable of a side.
  int blamed_ = 0;
  std::vector<int> violated_;
  std::vector<int> cover_;
  lp::Simplex::Snapshot before_cover_;
};

}  // namespace stackelberg::tree
