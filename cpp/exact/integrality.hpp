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

 private:
  bool is_fractional(int variable, double value) const;

  Relaxation& relaxation_;
  std::vector<int> variables_;
};

}  // namespace stackelberg::exact
