// Whether one point is clearly better than another for a problem's leader.
#pragma once

#include "base/tolerances.hpp"
#include "problem/formula.hpp"

namespace stackelberg {

struct Gain {
  double amount = 0;
  double doubt = 0;
};

/// The doubt is what errors in the variables that move could explain: a relative one of `precision`
/// in each nonlinear term of the cost, and of `linear_precision` in each continuous variable.
/// Terms that stay put are left out, so a large one cannot hide a small one.
Gain gain_of(const Problem& problem, const Formula& cost, const Point& from, const Point& to,
             double precision, double linear_precision);

/// For a search on a linear problem. A gain that is not clear may still be one: see
/// reply/deviation.hpp.
bool is_clear_gain(const Problem& problem, const Point& from, const Point& to);

}  // namespace stackelberg
