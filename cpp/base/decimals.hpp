// People write decimals, and doubles only come near them. 1e9 + 5.37 - 1e9 is off by 1e-7.
#pragma once

#include <cmath>

namespace stackelberg {

/// The decimal with few digits that a computed value stands for, if one lies within its error.
/// Zero is the shortest of all.
inline double as_written(double value, double error) {
  if (!std::isfinite(value)) return value;
  if (std::abs(value) <= error) return 0;
  // With finer steps some decimal would be that near by chance.
  for (double scale = 1; scale <= 1e9 && 100 * error * scale < 1; scale *= 10) {
    const double decimal = std::round(value * scale) / scale;
    if (std::abs(decimal - value) <= error) return decimal;
  }
  return value;
}

}  // namespace stackelberg
