// Sums of integer variables take only evenly spaced values, so their bounds can be rounded.
#pragma once

#include "problem/problem.hpp"

namespace stackelberg {

/// The spacing of the values that the terms can add up to; 0 if none is found.
double lattice_step(SparseView terms, const Problem& problem);
/// The same, but 0 if a coefficient is off that spacing by as little as a tie-breaker.
double exact_lattice_step(SparseView terms, const Problem& problem);

/// The floor of a number that may have been computed a little too low.
double round_down(double value);
inline double round_up(double value) { return -round_down(-value); }

/// Whether a point may be returned: it meets every row within tolerance, and a row of integer
/// variables, however large its terms, to the whole step.
bool is_admissible(const Problem& problem, const Point& point);

}  // namespace stackelberg
