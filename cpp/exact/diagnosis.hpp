// Why a linear or quadratic problem has no equilibrium.
#pragma once

#include <cstdint>
#include <vector>

#include "base/limits.hpp"
#include "problem/problem.hpp"

namespace stackelberg::exact {

enum class Cause : std::uint8_t {
  conflict,            ///< `rows` and the bounds of `variables` cannot all hold.
  integrality,         ///< The constraints hold only at fractional values.
  unbounded_follower,  ///< `player` gains without limit by moving `variables`.
  leader_rows,         ///< Every reply to `player` breaks one of its `rows`.
  no_equilibrium,      ///< At no decision of the leader are all followers content at once.
  unknown,
};

struct Diagnosis {
  Cause cause = Cause::unknown;
  int player = 0;
  std::vector<int> rows;
  std::vector<int> variables;
};

/// The problem must have been proved infeasible.
Diagnosis diagnose(const Problem& problem, Limits& limits);

}  // namespace stackelberg::exact
