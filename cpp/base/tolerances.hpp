// Every numerical tolerance of the core, each with the inequality that it governs.
//
// "Scaled" means in the units of an equilibrated LP, whose coefficients are close to 1.
#pragma once

#include <limits>

namespace stackelberg {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

namespace tolerance {

// Simplex.

/// A variable is within its bound when, scaled, excess <= primal * max(1, |bound|).
inline constexpr double primal = 1e-9;
/// A reduced cost counts as zero when, scaled, |reduced cost| <= dual.
inline constexpr double dual = 1e-9;

// Branch and bound.

// Verification.

}  // namespace tolerance
}  // namespace stackelberg
