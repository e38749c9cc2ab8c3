// The multipliers that show a player with no followers to be at a stationary point.
//
// With g the gradient of its cost and a_i that of row i, in its continuous variables, they solve
//
//   sum_i m_i a_i + (the multipliers of its bounds) = g,
//
// where m_i >= 0 on a tight lower side, m_i <= 0 on a tight upper side, and m_i = 0 on a slack row.
// So m_i is the rate at which its cost changes as both bounds of row i rise. One LP finds those
// that come nearest, and each equation may be missed by what errors in the point explain.
#pragma once

#include <optional>
#include <vector>

#include "base/limits.hpp"
#include "problem/problem.hpp"

namespace stackelberg {

/// By row of the problem, and zero for those of other players. They agree with the point's dual
/// variables. None if no multipliers fit, or if the limits were reached.
std::optional<std::vector<double>> dual_values(const Problem& problem, int player,
                                               const Point& point, Limits& limits);

/// The player's dual variables that do not fit, each with its distance from a value that does:
/// infinite if there are no multipliers at all. None if the limits were reached.
std::optional<SparseVector> misfit_duals(const Problem& problem, int player, const Point& point,
                                         Limits& limits);

}  // namespace stackelberg
