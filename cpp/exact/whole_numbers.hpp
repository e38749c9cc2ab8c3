// Sums of integer variables take only evenly spaced values, so their bounds can be rounded.
#pragma once

#include "problem/problem.hpp"

namespace stackelberg::exact {

/// The spacing of the values that the terms can add up to; 0 if none is found.
double lattice_step(SparseView terms, const Problem& problem);

/// The floor of a number that may have been computed a little too low.
double round_down(double value);

}  // namespace stackelberg::exact
