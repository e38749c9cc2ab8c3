// Branching on an integer follower's short improving steps.
//
// If a whole step w lowers the follower's cost, then at every equilibrium the step must be blocked:
// some inequality a.y <= b has less slack than a.w. This is complementarity's counterpart for
// integer variables. It needs no search, and it holds at fractional points too. The steps tried
// move one variable by 1, or two by 1 each; longer ones are left to reply_region.hpp.
#pragma once

#include <vector>

#include "tree/branching_rule.hpp"
#include "tree/relaxation.hpp"

namespace stackelberg::tree {

class ImprovingSteps final : public BranchingRule {
 public:
  ImprovingSteps(const Problem& problem, const Relaxation& relaxation);

  /// Among the steps open at the relaxation's point, picks the one with the fewest ways to block
  /// it.
  Finding examine(Branching& children, bool may_probe, Limits& limits) override;

 private:
  /// Blocks a step when `sign` times the variable or row is at least `sign` times `limit`.
  struct Obstacle {
    int variable;
    double sign;
    double limit;
    double gap;  ///< Otherwise it is at least this far from the limit.
  };
  using Step = std::vector<Obstacle>;

  void add_steps_of(const Problem& problem, const Player& player);
  bool is_possible(const Obstacle& obstacle) const;
  double distance(const Obstacle& obstacle) const;

  const Relaxation& relaxation_;
  std::vector<Step> steps_;
};

}  // namespace stackelberg::tree
