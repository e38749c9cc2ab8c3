#include "tree/integrality.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "problem/feasibility.hpp"

namespace stackelberg::tree {

Integrality::Integrality(const Problem& problem, Relaxation& relaxation)
    : problem_(problem), relaxation_(relaxation) {
  for (int variable = 0; variable < problem.variable_count(); ++variable) {
    if (problem.integer[variable]) variables_.push_back(variable);
  }
}

bool is_fractional(double value, double unit) {
  return std::abs(value - std::round(value)) >
         tolerance::integrality * std::min(1.0, unit) + tolerance::cancellation * std::abs(value);
}

Finding Integrality::examine(Branching& children, Limits& /*limits*/) {
  lp::Simplex& simplex = relaxation_.simplex();
  double best_score = -1;
  for (const int variable : variables_) {
    const double value =
        std::clamp(relaxation_.value(variable), simplex.lower(variable), simplex.upper(variable));
    if (!is_fractional(value, simplex.unit(variable))) continue;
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

// Whole within tolerance is not enough beside a big-M, so such variables are fixed one by one.
Finding Integrality::examine_rounding(const Point& point, Branching& children) const {
  const lp::Simplex& simplex = relaxation_.simplex();
  Entry worst{0, 0};
  for (int row = 0; row < problem_.row_count() && !variables_.empty(); ++row) {
    const auto [value, doubt] = measure_row(problem_, row, point);
    const double shift = value - relaxation_.value(problem_.variable_count() + row);
    if (std::abs(shift) <= doubt.at(tolerance::cancellation)) continue;
    for (const auto& [variable, coefficient] : problem_.rows[row]) {
      if (!problem_.integer[variable] || simplex.lower(variable) == simplex.upper(variable))
        continue;
      const double share = std::abs(coefficient * (point[variable] - relaxation_.value(variable)));
      if (share > worst.value) worst = {variable, share};
    }
  }
  if (worst.value == 0) return Finding::equilibrium;
  const int variable = worst.index;
  const double whole = point[variable];
  children = {{Decision::at_least(variable, whole), Decision::at_most(variable, whole)}};
  if (simplex.lower(variable) < whole) children.push_back({Decision::at_most(variable, whole - 1)});
  if (simplex.upper(variable) > whole)
    children.push_back({Decision::at_least(variable, whole + 1)});
  return Finding::branching;
}

}  // namespace stackelberg::tree
