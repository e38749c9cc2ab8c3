// A formula near a point: its slopes in some free variables, and how every variable moves them.
//
// The slopes come from a reverse sweep of the tape. Each adjoint carries its own sparse gradient,
// so the second derivatives cost no more than there are of them (Griewank and Walther 2008).
#pragma once

#include <vector>

#include "problem/formula.hpp"

namespace stackelberg {

struct Slope {
  int variable = 0;
  double value = 0;
  double rounding = 0;  ///< Of its arithmetic.
  SparseVector rates;   ///< Its own derivatives, by variable.

  /// How far off it may be, given the error of each variable.
  double doubt(const std::vector<double>& errors) const;
};

/// How far off some variables may be in a plan: as in problem/feasibility.hpp, but with no floor
/// beyond the noise of a search, since a price of any size may meet a large quantity.
std::vector<double> value_errors(const Problem& problem, const std::vector<int>& variables,
                                 const Point& point);

/// In the free variables that the formula has, in their order.
std::vector<Slope> slopes_at(const Tape& tape, const Formula& formula,
                             const std::vector<bool>& is_free, const Point& point);

}  // namespace stackelberg
