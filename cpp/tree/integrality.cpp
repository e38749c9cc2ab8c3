#include "tree/integrality.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "problem/family.hpp"
#include "problem/feasibility.hpp"

namespace stackelberg::tree {

std::vector<int> integers_of(const Problem& problem) {
  std::vector<int> integers;
  for (int variable = 0; variable < problem.variable_count(); ++variable) {
    if (problem.integer[variable]) integers.push_back(variable);
  }
  return integers;
}

std::vector<int> few_links_of(const Problem& problem) {
  std::vector<bool> is_seen(problem.variable_count());
  for (const int head : problem.leader().followers) {
    if (problem.is_continuous_bottom(head)) continue;
    for (const int member : family_members(problem, head)) {
      for (const int row : problem.players[member].rows) {
        for (const Entry& term : problem.rows[row]) is_seen[term.index] = true;
      }
    }
  }
  std::vector<int> links;
  for (const int own : problem.leader().variables) {
    const double width = problem.upper[own] - problem.lower[own];
    if (!is_seen[own] || width == 0) continue;
    if (!problem.integer[own] || width > 1 || count(links) == few_links) return {};
    links.push_back(own);
  }
  return links;
}

Integrality::Integrality(const Problem& problem, std::vector<int> variables, Relaxation& relaxation,
                         Incumbent& incumbent)
    : problem_(problem),
      relaxation_(relaxation),
      variables_(std::move(variables)),
      pseudo_costs_(variables_.empty() ? 0 : problem.variable_count(), relaxation, incumbent) {}

bool is_fractional(double value, double unit) {
  return std::abs(value - std::round(value)) >
         tolerance::integrality * std::min(1.0, unit) + tolerance::cancellation * std::abs(value);
}

bool Integrality::is_whole() {
  const lp::Simplex& simplex = relaxation_.simplex();
  fractions_.clear();
  for (const int variable : variables_) {
    const double value =
        std::clamp(relaxation_.value(variable), simplex.lower(variable), simplex.upper(variable));
    if (!is_fractional(value, simplex.unit(variable))) continue;
    const double below = std::floor(value);
    fractions_.push_back(
        {variable,
         {Decision::at_most(variable, below), Decision::at_least(variable, below + 1)},
         {value - below, below + 1 - value}});
  }
  return fractions_.empty();
}

Finding Integrality::examine(Branching& children, bool may_probe, Limits& limits) {
  if (is_whole()) return Finding::equilibrium;
  if (may_probe && pseudo_costs_.is_worthwhile())
    return pseudo_costs_.choose(fractions_, children, limits);
  choose_by_penalties(children);
  return Finding::branching;
}

void Integrality::choose_by_penalties(Branching& children) {
  lp::Simplex& simplex = relaxation_.simplex();
  double best_score = -1;
  for (const auto& [variable, ways, distances] : fractions_) {
    // The distance to each neighbour breaks ties between penalties.
    const double nudge = 1e-6 * simplex.cost_unit();
    double down = nudge * distances[0];
    double up = nudge * distances[1];
    if (relaxation_.has_optimum()) {
      down += simplex.penalty(variable, ways[0].value);
      up += simplex.penalty(variable, ways[1].value);
    }
    if (down * up <= best_score) continue;
    best_score = down * up;
    children = {{ways[up < down ? 1 : 0]}, {ways[up < down ? 0 : 1]}};
  }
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
