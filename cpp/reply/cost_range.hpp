// The least and greatest value of a cost over a region: everyone's constraints, nobody's interest.
#pragma once

#include <optional>
#include <vector>

#include "base/limits.hpp"
#include "lp/simplex.hpp"
#include "problem/problem.hpp"
#include "reply/verification.hpp"

namespace stackelberg {

/// An end is infinite if the cost is unbounded that way, and `unknown` if it was not established.
struct CostRange {
  double best = unknown;
  double worst = unknown;
  double noise = 0;       ///< Costs that differ by no more than this are equal.
  bool is_empty = false;  ///< It is proved that the region has no point.

  double width() const { return worst - best; }
};

/// The same variables and rows, all in the hands of one player who has no cost.
Problem merge_players(Problem problem);

/// Answers for many costs over one region. Each starts from the basis that the last one left, and
/// only what the simplex cannot settle, such as a fractional optimum, goes to the solver.
class RangeFinder {
 public:
  RangeFinder(Problem problem, const FamilySolver& solve, Limits& limits);

  /// The noise also covers the step from a best point to `current`, if that is given.
  CostRange range_of(const SparseVector& cost, const Point& current = {});

 private:
  /// The least of `sign` times the cost: infinity over an empty region.
  double least(const SparseVector& cost, double sign);
  std::optional<double> least_by_simplex();
  double least_by_solver();

  Problem region_;
  const FamilySolver& solve_;
  Limits& limits_;
  lp::Simplex simplex_;
  std::vector<int> integers_;
  Point optimum_;  ///< The last one, in the cost's own variables only.
};

/// The range of a nonlinear problem's leading cost, as far as a search finds it.
CostRange search_range(const Problem& problem, const FamilySolver& solve);

}  // namespace stackelberg
