// The difference of two tidy linear formulas, term by term, without building it.
#pragma once

#include <algorithm>
#include <cmath>

#include "base/cancelling_sum.hpp"
#include "problem/quadratic.hpp"

namespace stackelberg::reformulation {

inline double slope_in(const Quadratic& formula, int variable) {
  const auto found =
      std::lower_bound(formula.linear.begin(), formula.linear.end(), variable,
                       [](const Entry& term, int index) { return term.index < index; });
  return found != formula.linear.end() && found->index == variable ? found->value : 0;
}

/// Zero if they differ only by rounding.
inline double slope_difference(double one, double other) {
  CancellingSum sum;
  sum.add(one);
  sum.add(-other);
  return sum.resolved();
}

inline CancellingSum constant_difference(const Quadratic& one, const Quadratic& other) {
  CancellingSum sum;
  sum.add(one.constant);
  sum.add(-other.constant);
  return sum;
}

/// Calls `visit(variable, slope)` for each term of `one - other`.
template <class Visit>
void for_each_difference(const Quadratic& one, const Quadratic& other, Visit visit) {
  auto next = other.linear.begin();
  const auto end = other.linear.end();
  for (const auto& [variable, value] : one.linear) {
    for (; next != end && next->index < variable; ++next) visit(next->index, -next->value);
    const bool is_common = next != end && next->index == variable;
    const double slope = is_common ? slope_difference(value, (next++)->value) : value;
    if (slope != 0) visit(variable, slope);
  }
  for (; next != end; ++next) visit(next->index, -next->value);
}

}  // namespace stackelberg::reformulation
