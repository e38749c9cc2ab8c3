// Is a point an equilibrium? Every row is re-evaluated and every follower re-solved from scratch.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "problem/problem.hpp"
#include "reply/deviation.hpp"

namespace stackelberg {

struct PlayerCheck {
  double cost = 0;
  double violation = 0;           ///< The largest excess over its rows and its variables' domains.
  SparseVector broken_rows;       ///< With their excess; only those beyond tolerance.
  SparseVector broken_variables;  ///< Also its dual variables, if their values do not fit.
  double regret = 0;              ///< Its gain by deviating: infinite if unbounded, NaN if unknown.
  bool deviates = false;
  SparseVector reply;  ///< If it deviates to a best reply: its family's new values.
  bool proved = true;  ///< The re-solve was global, and it finished.
};

/// A family's problem in a form that may allow a proof, if it has one. New variables follow the
/// old ones, and `start` is extended to them.
using Restatement = std::function<std::optional<Problem>(const Problem&)>;

std::vector<PlayerCheck> verify(const Problem& problem, const Point& given,
                                const FamilySolver& solve, const Restatement& restate,
                                Limits& limits);

/// Whether a follower clearly gains by a feasible reply that was found elsewhere.
bool is_deviation(const Problem& problem, int player, const Point& point, const Point& reply,
                  Limits& limits);

}  // namespace stackelberg
