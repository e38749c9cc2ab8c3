// The primal simplex method with Devex pricing and the two-pass ratio test (both Harris 1973).
//
// It starts from a feasible basis. Where pivots stall it nudges basic values off their bounds,
// which amounts to other right-hand sides; the dual method finishes on the true ones.
#pragma once

#include <optional>
#include <vector>

#include "lp/run.hpp"
#include "lp/tableau.hpp"

namespace stackelberg::lp {

class Primal {
 public:
  void resize(int variables) { weights_.resize(variables); }
  Outcome solve(Tableau& tableau, Run& run);
  /// A reduced cost within tolerance still matters if its edge is very long. Follows such edges,
  /// or returns nothing if there are none.
  std::optional<Outcome> follow_faint_edges(Tableau& tableau, Run& run);

 private:
  std::optional<int> choose_entering(Tableau& tableau) const;
  std::optional<Outcome> improve(Tableau& tableau, Run& run, int entering);
  void update_weights(const Tableau& tableau, int place, int entering);

  std::vector<double> weights_;  ///< By variable.
};

}  // namespace stackelberg::lp
