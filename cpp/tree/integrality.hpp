// Branching on fractional integer variables.
#pragma once

#include <vector>

#include "tree/branching_rule.hpp"
#include "tree/relaxation.hpp"

namespace stackelberg::tree {

/// `unit` is the variable's in the simplex.
bool is_fractional(double value, double unit);

class Integrality final : public BranchingRule {
 public:
  Integrality(const Problem& problem, Relaxation& relaxation);

  const std::vector<int>& variables() const { return variables_; }

  /// Picks the variable whose two children promise to raise the bound most.
  Finding examine(Branching& children, Limits& limits) override;
  /// Branches if rounding the relaxation's solution to this point has moved a row.
  Finding examine_rounding(const Point& point, Branching& children) const;

 private:
  const Problem& problem_;
  Relaxation& relaxation_;
  std::vector<int> variables_;
};

}  // namespace stackelberg::tree
