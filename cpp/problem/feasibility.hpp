// How far a point is from meeting a row or a variable's domain, in the model's own units.
#pragma once

#include "problem/problem.hpp"

namespace stackelberg {

struct Excess {
  double amount = 0;
  double scale = 1;  ///< The size of what was compared.

  /// A NaN breaks everything.
  bool breaks(double tolerance) const { return !(amount <= tolerance * scale); }
};

/// The sum of the terms' sizes at a point, and no less than the smallest coefficient's. Multiplying
/// a row or a cost by a number multiplies this by the same, so no test depends on units.
double magnitude(SparseView terms, const Point& point);

Excess row_excess(const Problem& problem, int row, const Point& point);
/// Covers bounds and integrality.
Excess variable_excess(const Problem& problem, int variable, const Point& point);

/// Whether moving between two points gains the leader more than `precision` in the variables that
/// move could explain. Terms that stay put are left out, so a large one cannot hide a small one.
bool is_gain(const Problem& problem, const Point& from, const Point& to, double precision);

bool meets_rows(const Problem& problem, const Point& point, double tolerance);

/// Widens the rows that a point misses within tolerance. Otherwise a rounded plan could leave a
/// follower with no choice at all, and so with no regret.
void admit(const Point& point, Problem& problem);

}  // namespace stackelberg
