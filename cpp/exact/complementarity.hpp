// Branching on the bottom players' optimality: an inequality is tight, or its multiplier is zero.
//
// Multipliers never meet the primal variables, so each follower has a small LP of its own and no
// big-M is needed (Bard and Moore 1990; Hansen, Jaumard and Savard 1992).
#pragma once

#include <vector>

#include "exact/incumbent.hpp"
#include "exact/node.hpp"
#include "exact/relaxation.hpp"
#include "reply/linear_follower.hpp"

namespace stackelberg::exact {

class Complementarity {
 public:
  Complementarity(const Problem& problem, Relaxation& relaxation, Incumbent& incumbent);

  int side_count() const { return count(sides_); }

  /// The sides that are tight at every best reply, as far as a cheap test shows.
  Decisions forced_sides(Limits& limits);

  /// With `may_probe`, first waives the sides that would cost the leader too much if tight.
  Finding examine(Branching& children, bool may_probe, Limits& limits);
  /// The sides with a positive multiplier at the last examination.
  std::vector<int> supports() const;
  const Side& side(int index) const { return sides_[index]; }
  /// The follower whose inequality `side` is.
  LinearFollower& owner(int side) { return followers_[owners_[side]]; }

 private:
  struct Choice {
    int side = -1;
    double score = -1;
  };

  Finding examine_follower(int follower, bool may_probe, Limits& limits, Choice& choice);
  bool waive_costly_sides();
  void choose_side(int follower, Choice& choice) const;

  Relaxation& relaxation_;
  Incumbent& incumbent_;
  std::vector<LinearFollower> followers_;
  std::vector<int> first_sides_{0};  ///< By follower, then the total.
  std::vector<Side> sides_;
  std::vector<int> owners_;
  std::vector<double> slacks_;
  std::vector<double> penalties_;
  std::vector<int> violated_;
};

}  // namespace stackelberg::exact
