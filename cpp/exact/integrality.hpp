// Branching on fractional integer variables.
#pragma once

#include <vector>

#include "exact/node.hpp"
#include "exact/relaxation.hpp"

namespace stackelberg::exact {

class Integrality {
 public:
  Integrality(const Problem& problem, Relaxation& relaxation);

  const std::vector<int>& variables() const { return variables_; }

  /// Picks the variable whose two children promise to raise the bound most.
  Finding examine(Branching& children);
  /// Branches if rounding the relaxation's solution to this point has moved a row.
  Finding examine_rounding(const Point& point, Branching& children) const;

 private:
  bool is_fractional(int variable, double value) const;

  const Problem& problem_;
  Relaxation& relaxation_;
  std::vector<int> variables_;
};

}  // namespace stackelberg::exact
