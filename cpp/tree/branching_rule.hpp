// One reason why a relaxation's point may not count, and the children that cut it off.
#pragma once

#include "base/limits.hpp"
#include "tree/node.hpp"

namespace stackelberg::tree {

class BranchingRule {
 public:
  BranchingRule() = default;
  BranchingRule(const BranchingRule&) = delete;
  BranchingRule& operator=(const BranchingRule&) = delete;
  virtual ~BranchingRule() = default;

  /// `equilibrium` means that this rule has nothing against the point. If it `may_probe`, it may
  /// try children by a few pivots, and leave out those that hold nothing worth having.
  virtual Finding examine(Branching& children, bool may_probe, Limits& limits) = 0;
};

}  // namespace stackelberg::tree
