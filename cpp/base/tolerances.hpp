// Every tolerance that a verdict rests on, each with the inequality that it governs. Numbers that
// only steer a search, such as step lengths and damping, stand beside their use.
//
// "Scaled" means in the units of an equilibrated LP, whose coefficients are close to 1.
#pragma once

#include <limits>

namespace stackelberg {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

namespace tolerance {

// Simplex.

/// A variable is within its bound when, scaled, excess <= max(primal, relative * |bound|).
inline constexpr double primal = 1e-9;
inline constexpr double relative_primal = 1e-14;
/// A reduced cost counts as zero when, scaled, |reduced cost| <= dual.
inline constexpr double dual = 1e-9;
/// A smaller one is looked into when |reduced cost| > faint * (the smallest cost), scaled.
inline constexpr double faint = 1e-13;
/// Any is, in an LP where (largest / smallest entry) * (largest / smallest cost) > wide, scaled.
inline constexpr double wide = 1e7;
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
/// An edge or a step changes a cost when |change| > resolution * (sum of |terms|). So two costs
/// that differ by 1e-12 of their size are told apart.
inline constexpr double resolution = 2e-14;
/// A Farkas row is a proof when its margin > significance * (sum of |terms|).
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
/// A row magnifies errors when |largest coefficient| >= lopsided * |smallest|.
inline constexpr double lopsided = 1e4;
/// A smaller gap than this is not asked of any search.
inline constexpr double least_gap = 1e-12;
/// A reply is better when it gains more than a relative error of this size in the variables that
/// move could explain: see `is_clear_gain`.
inline constexpr double improvement = 1e-9;
/// A vertex's values may be off by vertex * |value|.
inline constexpr double vertex = 1e-13;
/// A column is worth adding when it gains more than pricing * (the magnitude of its priced cost).
inline constexpr double pricing = 1e-9;
/// A point stands inside a strict row when, scaled, slack >= margin * max(1, |bound|). Margins
/// start at the first and stay between the other two. They find points, and prove nothing.
inline constexpr double first_margin = 1e-5;
inline constexpr double least_margin = 1e-7;
inline constexpr double widest_margin = 1e-2;

// Quadratic problems.

/// A form with a unit diagonal is a sum of squares when all |entries left over| <= flat_form.
inline constexpr double flat_form = 1e-12;
/// Nothing is proved if such a form has a pivot between flat_form / 10 and faint_curvature, if a
/// follower's curvature < faint_curvature * (its other coefficients), or if a row asks for a
/// product above vast_product.
inline constexpr double faint_curvature = 1e-9;
inline constexpr double vast_product = 1e12;
/// A price taker is indifferent when |difference in cost| <= price_tie * (the size of its terms).
inline constexpr double price_tie = 1e-11;
/// A binary times a price is linearised when |slope * price| <= widest_price * (the largest cost).
inline constexpr double widest_price = 1e5;

// Vertex ranking.

/// A rate or a slack is zero when |sum| <= vertex_noise * (the size of its terms).
inline constexpr double vertex_noise = 1e-11;
/// A vertex is lost to rounding when a bound's excess > vertex_excess * (the size of its terms).
inline constexpr double vertex_excess = 1e-7;
/// An edge is not followed when, scaled, its cost's rate < -clear_descent * (the largest cost).
/// Nor is a level one, once the cost has risen by clear_descent * (the size of its terms).
inline constexpr double clear_descent = 1e-7;

// Nonlinear programs. A variable's reach and precision unit are defined in nlp/program.hpp.

/// A vertical slope at zero is replaced by the slope at this number.
inline constexpr double vertical_slope = 1e-14;
/// A kink is near when its two sides differ by at most kink * max(1, |side|).
inline constexpr double kink = 1e-6;
/// A follower's row holds when excess <= reply_row * magnitude; that of a player above, leader_row.
inline constexpr double reply_row = 1e-11;
inline constexpr double leader_row = 1e-9;
/// A step meets a linearised row when excess <= quadratic_row * magnitude. A row that depends on
/// the active ones is forgiven that many times over.
inline constexpr double quadratic_row = 1e-14;
inline constexpr double forgiven_slacks = 500;
/// A normal depends on others when |its part outside their span|^2 <= dependence * |normal|^2.
inline constexpr double dependence = 1e-20;
/// A Hessian with a unit diagonal is positive when all its pivots > curvature.
inline constexpr double curvature = 1e-11;
/// A direction is level when a long step changes the cost by at most level * (the cost's scale).
inline constexpr double level = 1e-9;
/// Descent ends at a shrinking step <= step * (precision unit), or estimated_step with finite
/// differences; at any step <= no_step; and at a step <= noisy_step that the line search refuses.
inline constexpr double step = 1e-10;
inline constexpr double estimated_step = 1e-8;
inline constexpr double no_step = 1e-15;
inline constexpr double noisy_step = 1e-7;
/// Such an end is no minimum if a move <= probe * (precision unit) gains > level * magnitude.
inline constexpr double probe = 1e-6;
/// Finite differences use a step of difference * (precision unit).
inline constexpr double difference = 1e-5;
/// They have met a kink when |forward - backward slope| * unit > roughness * magnitude.
inline constexpr double roughness = 1e-3;
/// A descent is unbounded when some |variable| > endless.
inline constexpr double endless = 1e15;
/// Two costs tie when they differ by at most tie * magnitude + tie_floor * (the cost's scale).
inline constexpr double tie = 1e-12;
inline constexpr double tie_floor = 1e-20;
/// Two minima are one when every |difference| <= same_minimum * (precision unit).
inline constexpr double same_minimum = 1e-5;
/// An evolution ends when its steps < spread * reach.
inline constexpr double spread = 1e-13;
/// Followers are in equilibrium when none moves by more than settled * max(1, |value|); or by more
/// than restless * max(1, |value|), once the moves have stopped shrinking.
inline constexpr double settled = 1e-11;
inline constexpr double restless = 1e-7;

// Verification. Doubt and magnitude are defined in problem/feasibility.hpp.

/// A row or a bound holds when an error of feasibility * |value| in each value that is not whole
/// explains its excess. That error is at most max(coarsest_rounding, improvement * |value|).
inline constexpr double feasibility = 1e-6;
inline constexpr double coarsest_rounding = 5e-3;
/// A value has the rounding of the largest row that it stands in, but no more than this.
inline constexpr double inherited = 1e-5;
/// A follower deviates when an error of this size in the point does not explain its gain.
inline constexpr double regret = 1e-6;
/// In a nonlinear satisfaction degree, costs are equal when |a - b| <= flat_range * (the best's
/// magnitude).
inline constexpr double flat_range = 1e-10;

}  // namespace tolerance
}  // namespace stackelberg
