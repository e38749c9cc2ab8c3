// Whether one point is clearly better than another for a problem's leader.
#pragma once

#include "base/tolerances.hpp"
#include "problem/problem.hpp"

namespace stackelberg {

/// Whether the step gains more than errors in the variables that move could explain: a relative
/// one of `precision` in each nonlinear term, and of `linear_precision` in each continuous
/// variable. Terms that stay put are left out, so a large one cannot hide a small one.
bool is_gain(const Problem& problem, const Point& from, const Point& to, double precision,
             double linear_precision);

/// For a search on a linear problem. A gain that is not clear may still be one: see
/// reply/deviation.hpp.
inline bool is_clear_gain(const Problem& problem, const Point& from, const Point& to) {
  return is_gain(problem, from, to, tolerance::improvement, tolerance::improvement);
}

}  // namespace stackelberg
