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

/// A sum is zero when |sum| <= cancellation * (sum of the terms' sizes).
inline constexpr double cancellation = 1e-12;
/// An inequality is tight when, scaled, slack <= tight * max(1, |bound|).
inline constexpr double tight = 1e-10;
/// A value is whole when its distance to a whole number is at most integrality.
inline constexpr double integrality = 1e-9;
/// A smaller gap than this is not asked of any search.
inline constexpr double least_gap = 1e-10;
/// A reply is better when gain > improvement * (the magnitude of the player's cost).
inline constexpr double improvement = 1e-9;
/// A point stands inside a strict row when, scaled, slack >= margin * max(1, |bound|). Margins
/// start at the first and stay between the other two. They find points, and prove nothing.
inline constexpr double first_margin = 1e-5;
inline constexpr double least_margin = 1e-7;
inline constexpr double widest_margin = 1e-2;

// Verification. The magnitude of a row or a cost is defined in problem/feasibility.hpp.

/// A row holds when excess <= feasibility * magnitude; a bound, with max(1, |value|) for that.
inline constexpr double feasibility = 1e-6;
/// A follower is content when its gain by deviating <= regret * (the magnitude of its cost).
inline constexpr double regret = 1e-6;

}  // namespace tolerance
}  // namespace stackelberg
