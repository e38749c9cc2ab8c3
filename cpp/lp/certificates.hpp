// Proofs of infeasibility and unboundedness, checked against the matrix rather than the factors.
//
// Any multipliers y give a valid equation y'M x = 0, and any direction of the columns gives one of
// the row activities. So small multipliers or rates may be dropped at will *before* multiplying.
// After it, an element is noise only if it is tiny beside the terms that cancelled in it.
#pragma once

#include "lp/tableau.hpp"

namespace stackelberg::lp {

/// Goes over the row just computed at a place, so that its non-zeros are exactly the genuine ones.
/// False if the factors are too inaccurate for that.
bool purify_row(Tableau& tableau, int place);
/// Computes the column of a non-basic variable with the same care.
bool purify_column(Tableau& tableau, int variable);

/// A sum, and the rounding error that it may hold.
struct Margin {
  double amount = 0;
  double noise = 0;

  bool is_significant() const { return amount > noise; }
};

/// The least value of sign * row . x within the bounds. If significant, no point is feasible.
Margin farkas_margin(const Tableau& tableau, double sign);
/// The rounding error to be expected in the value of the row's basic variable.
double value_noise(const Tableau& tableau);
/// How fast the cost falls along the purified column as the variable moves in the direction of
/// `sign`.
Margin descent_margin(const Tableau& tableau, int variable, double sign);

}  // namespace stackelberg::lp
