// A follower's KKT conditions. With rows l_i <= g_i <= u_i and bounds on y, they are
//
//     grad f = sum m_i grad g_i + (m_lower - m_upper),
//
// where m_i is free for an equality, and otherwise the difference of two multipliers that are each
// paired with their side. So m_i is the rate at which the cost changes as the row's bounds rise.
#pragma once

#include <vector>

#include "reformulation/single_level.hpp"

namespace stackelberg::reformulation {

/// In the columns of the single-level problem.
struct Conditions {
  struct Row {
    SparseVector multiplier;  ///< m_i.
    Quadratic payment;        ///< m_i times the bound at which it is not zero.
  };

  Agent follower;
  std::vector<Row> rows;
  std::vector<Row> bounds;        ///< By place among its variables.
  std::vector<Quadratic> slopes;  ///< Of its cost.

  /// Adds the multipliers. The follower is in columns already, but for the variables of its duals.
  Conditions(Agent agent, const std::vector<int>& sources, SingleLevel& single);

  /// Each is zero: one for each of its variables.
  std::vector<Quadratic> stationarity() const;
  /// Call once the follower's row has been added to the problem.
  void pair_row(int row, int added, SingleLevel& single) const;
};

}  // namespace stackelberg::reformulation
