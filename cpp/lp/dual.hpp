// The dual simplex method with steepest-edge pricing (Koberstein 2005).
//
// It keeps every reduced cost unattractive while it removes the violations of bounds. Where the
// start is not dual feasible, or pivots stall, it changes reduced costs, which amounts to other
// costs. Feasibility does not depend on those, and the primal method finishes on the true ones.
#pragma once

#include <optional>

#include "lp/dual_ratio_test.hpp"
#include "lp/run.hpp"
#include "lp/violations.hpp"

namespace stackelberg::lp {

class Dual {
 public:
  void resize(int rows, int variables);
  /// Needs checked duals. Hands back early once the scaled cost seems to have reached `cutoff`.
  Outcome solve(Tableau& tableau, Run& run, double cutoff);
  /// A lower bound on the rise in cost for each unit that a basic variable moves this way.
  double rate_of_rise(Tableau& tableau, int variable, double direction);

 private:
  void make_dual_feasible(Tableau& tableau, Run& run);
  void perturb(Tableau& tableau, Run& run);
  std::optional<Outcome> remove_violation(Tableau& tableau, Run& run, int place);
  std::optional<Outcome> judge_dead_end(Tableau& tableau, Run& run, int place);
  void pivot(Tableau& tableau, Run& run, int place, int entering);

  DualRatioTest ratio_test_;
  Violations violations_;
  bool costs_changed_ = false;
};

}  // namespace stackelberg::lp
