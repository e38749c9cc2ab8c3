// Dual values: the multipliers of reply/stationarity.hpp, and the variables that hold them.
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
