// The range of a formula within its variables' bounds.
#pragma once

#include <algorithm>
#include <vector>

#include "problem/quadratic.hpp"

namespace stackelberg {

struct Interval {
  double lower = 0;
  double upper = 0;

  double width() const { return upper - lower; }
  bool is_finite() const { return width() < infinity; }
};

inline Interval operator+(Interval one, Interval other) {
  return {one.lower + other.lower, one.upper + other.upper};
}

/// Zero times an infinite end is zero.
inline Interval operator*(Interval one, Interval other) {
  const auto times = [](double a, double b) { return a == 0 || b == 0 ? 0 : a * b; };
  const auto [least, most] =
      std::minmax({times(one.lower, other.lower), times(one.lower, other.upper),
                   times(one.upper, other.lower), times(one.upper, other.upper)});
  return {least, most};
}

inline Interval squared(Interval base) {
  const Interval product = base * base;
  return {std::max(0.0, product.lower), std::max(base.lower * base.lower, base.upper * base.upper)};
}

inline Interval range_of(const Quadratic& formula, const std::vector<double>& lower,
                         const std::vector<double>& upper) {
  const auto of = [&](int variable) { return Interval{lower[variable], upper[variable]}; };
  Interval sum{formula.constant, formula.constant};
  for (const auto& [variable, value] : formula.linear)
    sum = sum + Interval{value, value} * of(variable);
  for (const auto& [first, second, value] : formula.products) {
    sum = sum +
          Interval{value, value} * (first == second ? squared(of(first)) : of(first) * of(second));
  }
  return sum;
}

}  // namespace stackelberg
