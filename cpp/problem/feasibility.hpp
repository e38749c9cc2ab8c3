// How far a point is from meeting a row or a variable's domain, in the model's own units.
//
// A value may be off by a tolerance times its size, but a whole number has no doubt. So a row is
// judged after its whole numbers are put in: at x = 1, y <= 5 + 1e9 (1 - x) is y <= 5.
#pragma once

#include "problem/problem.hpp"

namespace stackelberg {

/// The error that a computed number may have.
struct Doubt {
  double scale = 0;     ///< The size of the values in it that are not known exactly.
  double rounding = 0;  ///< Of its arithmetic.

  double at(double tolerance) const { return tolerance * scale + rounding; }
};

struct Measurement {
  double value = 0;
  Doubt doubt;
};

struct Excess {
  double amount = 0;
  Doubt doubt;

  /// A NaN breaks everything.
  bool breaks(double tolerance) const { return !(amount <= doubt.at(tolerance)); }
};

/// The sum of the terms' sizes at a point, and no less than the smallest coefficient's. Multiplying
/// a row or a cost by a number multiplies this by the same, so no test depends on units.
double magnitude(SparseView terms, const Point& point);

Measurement measure_variable(const Problem& problem, int variable, const Point& point);
Measurement measure_row(const Problem& problem, int row, const Point& point);

Excess row_excess(const Problem& problem, int row, const Point& point);
/// Covers bounds and integrality.
Excess variable_excess(const Problem& problem, int variable, const Point& point);

bool meets_rows(const Problem& problem, const Point& point, double tolerance);

/// Rounds the integer variables that are whole within tolerance.
Point with_whole_numbers(const Problem& problem, Point point);

/// Moves the rows that a point meets or misses within tolerance on to it. Otherwise a rounded plan
/// could leave a follower with no choice at all, or with a gain from the rounding alone.
void admit(const Point& point, Problem& problem);

}  // namespace stackelberg
