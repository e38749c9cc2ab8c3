#include "reply/satisfaction.hpp"

#include <algorithm>
#include <cmath>

#include "base/cancelling_sum.hpp"
#include "problem/family.hpp"
#include "problem/feasibility.hpp"
#include "problem/formula.hpp"

namespace stackelberg {
namespace {

double degree_of(double cost, const CostRange& range) {
  if (std::isnan(range.width())) return unknown;
  if (range.width() <= range.noise || cost <= range.best + range.noise) return 1;
  if (cost >= range.worst - range.noise) return 0;
  return std::isfinite(range.width()) ? (range.worst - cost) / range.width() : unknown;
}

bool is_feasible_for(const Problem& problem, const Player& player, const Point& point) {
  const auto breaks_row = [&](int row) {
    return row_excess(problem, row, point).breaks(tolerance::feasibility);
  };
  const auto breaks_domain = [&](int variable) {
    return variable_excess(problem, variable, point).breaks(tolerance::feasibility);
  };
  return std::none_of(player.rows.begin(), player.rows.end(), breaks_row) &&
         std::none_of(player.variables.begin(), player.variables.end(), breaks_domain);
}

/// Puts the other players' values into the rows, so that their big-Ms loosen no tolerance.
Problem with_outside_put_in(const Family& family) {
  Problem own = family.problem;
  own.rows = {};
  for (int row = 0; row < family.problem.row_count(); ++row) {
    SparseVector terms;
    CancellingSum rest;
    for (const Entry& term : family.problem.rows[row]) {
      if (term.index < family.own_count) terms.push_back(term);
      if (term.index >= family.own_count) rest.add(-term.value * own.lower[term.index]);
    }
    own.rows.append(terms);
    for (double* bound : {&own.row_lower[row], &own.row_upper[row]}) {
      CancellingSum moved = rest;
      moved.add(*bound);
      if (rest.size() > 0) *bound = moved.as_written();
    }
  }
  return own;
}

}  // namespace

Satisfaction rate(const Problem& problem, int player, const Point& point, CostRange range,
                  double varying) {
  const double cost = cost_at(problem, player, point);
  const double degree = degree_of(varying, range);
  range.best += cost - varying;
  range.worst += cost - varying;
  return {cost, range, degree, is_feasible_for(problem, problem.players[player], point)};
}

std::vector<Satisfaction> rate_players(const Problem& problem, const Point& point,
                                       const FamilySolver& solve, Limits& limits) {
  std::vector<Satisfaction> ratings;
  for (int player = 0; player < count(problem.players); ++player) {
    Family family(problem, player, point);
    const Point current = family.gather(point);
    // The leader's range is the whole region's, whatever the point.
    if (player > 0) admit(current, family.problem);
    const CostRange range = family.problem.is_linear()
                                ? RangeFinder(with_outside_put_in(family), solve, limits)
                                      .range_of(family.problem.leader().cost, current)
                                : search_range(family.problem, solve);
    ratings.push_back(rate(problem, player, point, range, cost_at(family.problem, 0, current)));
  }
  return ratings;
}

}  // namespace stackelberg
