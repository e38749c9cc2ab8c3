#include "reformulation/vast_big_m.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/exact_sum.hpp"
#include "problem/feasibility.hpp"
#include "reformulation/big_m.hpp"
#include "reformulation/player_bounds.hpp"

namespace stackelberg::reformulation {
namespace {

/// A row is vast when, for an integer variable, |coefficient| > vast_ratio * |the smallest one|.
constexpr double vast_ratio = 1e12;
/// A smaller one counts as this, so that a speck such as cos(pi / 2) makes no row vast.
constexpr double least_unit = 1e-3;

bool is_vast(const Problem& problem, int row) {
  double smallest = problem.row_nodes[row] == no_node ? infinity : 1;
  double largest = 0;
  for (const auto& [variable, value] : problem.rows[row]) {
    smallest = std::min(smallest, std::abs(value));
    if (problem.integer[variable]) largest = std::max(largest, std::abs(value));
  }
  return largest > vast_ratio * std::max(smallest, least_unit);
}

/// Vast rows are left free, so that none is shrunk to a bound that rests on it.
std::vector<Constraint> rows_for_bounds(const Problem& problem) {
  std::vector<Constraint> rows(problem.row_count());
  for (int row = 0; row < problem.row_count(); ++row) {
    if (problem.row_nodes[row] != no_node || is_vast(problem, row)) continue;
    rows[row].body.linear.assign(problem.rows[row].begin(), problem.rows[row].end());
    rows[row].lower = problem.row_lower[row];
    rows[row].upper = problem.row_upper[row];
  }
  return rows;
}

/// By variable: its value, or NaN if that is open.
Point known_values(const Problem& problem, const Point& point) {
  Point values(problem.variable_count(), unknown);
  for (int variable = 0; variable < count(values); ++variable) {
    if (problem.lower[variable] == problem.upper[variable])
      values[variable] = problem.lower[variable];
  }
  if (point.empty()) return values;
  const Point whole = with_whole_numbers(problem, point);
  for (const int own : problem.leader().variables) {
    if (problem.integer[own] && std::isfinite(whole[own])) values[own] = whole[own];
  }
  return values;
}

/// Moves the terms with known values into the bounds.
void put_in(const Point& values, SparseVector& terms, double& lower, double& upper) {
  ExactSum least(lower);
  ExactSum most(upper);
  for (const auto& [variable, value] : std::exchange(terms, {})) {
    if (std::isnan(values[variable])) {
      terms.push_back({variable, value});
    } else {
      least.add(-value * values[variable]);
      most.add(-value * values[variable]);
    }
  }
  lower = least.as_written();
  upper = most.as_written();
}

/// By row: its player, or -1 if shrinking would change its dual value or it is not linear.
std::vector<int> shrinkable_rows(const Problem& problem) {
  std::vector<int> players(problem.row_count(), -1);
  for (int player = 0; player < count(problem.players); ++player) {
    for (const int row : problem.players[player].rows) {
      if (problem.row_nodes[row] == no_node) players[row] = player;
    }
  }
  for (const DualShare& share : problem.duals) players[share.row] = -1;
  return players;
}

}  // namespace

std::optional<int> find_vast_big_m(const Problem& problem) {
  if (std::count(problem.integer.begin(), problem.integer.end(), true) == 0) return std::nullopt;
  for (int row = 0; row < problem.row_count(); ++row) {
    if (is_vast(problem, row)) return row;
  }
  return std::nullopt;
}

Problem without_vast_big_m(Problem problem, const Point& point) {
  if (!find_vast_big_m(problem)) return problem;
  const PlayerBounds bounds(problem, rows_for_bounds(problem));
  const Point values = known_values(problem, point);
  const std::vector<int> players = shrinkable_rows(problem);
  SparseRows rows;
  for (int row = 0; row < problem.row_count(); ++row) {
    SparseVector terms(problem.rows[row].begin(), problem.rows[row].end());
    double& lower = problem.row_lower[row];
    double& upper = problem.row_upper[row];
    if (is_vast(problem, row)) {
      put_in(values, terms, lower, upper);
      const auto range = [&](int variable) { return bounds.of(players[row], variable); };
      if (players[row] >= 0 && !shrink_big_m(problem, range, terms, lower, upper)) {
        terms.clear();
        lower = -infinity;
        upper = infinity;
      }
    }
    rows.append(terms);
  }
  problem.rows = std::move(rows);
  return problem;
}

}  // namespace stackelberg::reformulation
