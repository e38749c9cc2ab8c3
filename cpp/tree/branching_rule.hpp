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

  /// `equilibrium` means that this rule has nothing against the point.
  virtual Finding examine(Branching& children, Limits& limits) = 0;
};

}  // namespace stackelberg::tree
