#include "exact/integrality.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stackelberg::exact {

Integrality::Integrality(const Problem& problem, Relaxation& relaxation) : relaxation_(relaxation) {
  for (int variable = 0; variable < problem.variable_count(); ++variable) {
    if (problem.integer[variable]) variables_.push_back(variable);
  }
}

bool Integrality::is_fractional(int variable, double value) const {
  const double unit = std::min(1.0, relaxation_.simplex().unit(variable));
  return std::abs(value - std::round(value)) >
         tolerance::integrality * unit + tolerance::cancellation * std::abs(value);
}

Finding Integrality::examine(Branching& children) {
  lp::Simplex& simplex = relaxation_.simplex();
  double best_score = -1;
  for (const int variable : variables_) {
    const double value =
        std::clamp(relaxation_.value(variable), simplex.lower(variable), simplex.upper(variable));
    if (!is_fractional(variable, value)) continue;
    const double below = std::floor(value);
    // The distance to each neighbour breaks ties between penalties.
    const double nudge = 1e-6 * simplex.cost_unit();
    double down = nudge * (value - below);
    double up = nudge * (below + 1 - value);
    if (relaxation_.has_optimum()) {
      down += simplex.penalty(variable, below);
      up += simplex.penalty(variable, below + 1);
    }
    if (down * up <= best_score) continue;
    best_score = down * up;
    children = {{Decision::at_most(variable, below)}, {Decision::at_least(variable, below + 1)}};
    if (up < down) std::swap(children[0], children[1]);
  }
  return best_score < 0 ? Finding::equilibrium : Finding::branching;
}

}  // namespace stackelberg::exact
