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
/// A smaller one is looked into when |reduced cost| > faint * max(1, |all reduced costs|).
inline constexpr double faint = 1e-13;
/// A variable jumps to a bound for the sake of its reduced cost only if |bound| <= moderate_bound.
inline constexpr double moderate_bound = 1e7;
/// A variable starts at zero, as if free, when both -lower and upper > remote_bound.
inline constexpr double remote_bound = 1e10;
/// A ratio test lets a variable overshoot by at most harris * (the primal or dual tolerance).
inline constexpr double harris = 0.5;
/// A ratio test first tries only elements with |element| > pivot.
inline constexpr double pivot = 1e-9;
/// A pivot is checked for being noise when |element| < doubtful_pivot.
inline constexpr double doubtful_pivot = 1e-6;
/// Updated factors are trusted while a pivot's two computed values have |a - b| < mismatch * |a|.
inline constexpr double pivot_mismatch = 1e-8;
/// The same for factors that were just computed, and so cannot be improved on.
inline constexpr double new_pivot_mismatch = 1e-2;
/// Factorising treats a column as dependent when, scaled, all |pivots on offer| <= singular.
inline constexpr double singular = 1e-12;
/// Sparse elimination needs |pivot| >= elimination_threshold * (the largest in its column).
inline constexpr double elimination_threshold = 0.1;
/// Arithmetic on factors gives zero when |result| <= dropped * |operand|.
inline constexpr double dropped = 1e-14;
/// A sparse solve skips an element when, scaled, |element| <= negligible.
inline constexpr double negligible = 1e-18;
/// Values fit the rows when, before a last correction, |M x| <= residual * max(1, |x|).
inline constexpr double residual = 1e-11;
/// Duals y fit the costs when |basic reduced costs| <= dual_residual * max(1, |y|).
inline constexpr double dual_residual = 1e-12;
/// An element of a ray or a Farkas row is zero when |sum| <= noise * (sum of |terms|).
inline constexpr double noise = 1e-11;
/// A ray or a Farkas row is a proof when its margin > significance * (sum of |terms|).
inline constexpr double significance = 1e-12;
/// A solve that keeps undoing its own work widens its tolerances by rounding * (largest number).
inline constexpr double rounding = 1e-15;
/// Against stalling, a number moves by 1 to 2 times perturbation * (1 + |number|).
inline constexpr double perturbation = 5e-7;

// Branch and bound.

/// A sum is zero when |sum| <= cancellation * (sum of the terms' sizes).
inline constexpr double cancellation = 1e-12;
/// A computed number may be off by evaluation * (the sizes that went into it).
inline constexpr double evaluation = 4e-15;
/// An inequality is tight when, scaled, slack <= tight + evaluation * |bound|.
inline constexpr double tight = 1e-10;
/// A value is whole when its distance to a whole number is at most integrality.
inline constexpr double integrality = 1e-9;
/// A bound on a whole number is forgiven integrality * max(1, |bound|), but no more than this.
inline constexpr double widest_rounding = 1e-3;
/// A smaller gap than this is not asked of any search.
inline constexpr double least_gap = 1e-12;
/// A reply is better when gain > improvement * (sum of |cost| max(1, |value|) over what moves).
inline constexpr double improvement = 1e-9;
/// A point stands inside a strict row when, scaled, slack >= margin * max(1, |bound|). Margins
/// start at the first and stay between the other two. They find points, and prove nothing.
inline constexpr double first_margin = 1e-5;
inline constexpr double least_margin = 1e-7;
inline constexpr double widest_margin = 1e-2;

// Vertex ranking.

/// A rate or a slack is zero when |sum| <= vertex_noise * (the size of its terms).
inline constexpr double vertex_noise = 1e-11;
/// A vertex is lost to rounding when a bound's excess > vertex_excess * (the size of its terms).
inline constexpr double vertex_excess = 1e-7;
/// An edge is not followed when, scaled, its cost's rate < -clear_descent * (the largest cost).
inline constexpr double clear_descent = 1e-7;

// Verification. The magnitude of a row or a cost is defined in problem/feasibility.hpp.

/// A row holds when excess <= feasibility * magnitude; a bound, with max(1, |value|) for that.
inline constexpr double feasibility = 1e-6;
/// A follower deviates on the same terms as for `improvement`.
inline constexpr double regret = 1e-6;
/// In a satisfaction degree, costs are equal when |a - b| <= flat_range * (the best's magnitude).
inline constexpr double flat_range = 1e-10;

}  // namespace tolerance
}  // namespace stackelberg
