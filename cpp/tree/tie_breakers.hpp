// Follows a tie-breaker that is too small for the simplex to see as a multiplier.
//
// Take a direction of a follower's variables that changes none of the products in its cost. Its
// cost is the same at every point, and an LP in the direction knows it to twelve digits. If it is
// negative, then at every equilibrium some inequality that the direction runs into is tight.
#pragma once

#include <optional>
#include <vector>

#include "lp/simplex.hpp"
#include "reformulation/single_level.hpp"

namespace stackelberg::tree {

class TieBreakers {
 public:
  /// `units` are those of the problem's simplex.
  TieBreakers(const reformulation::SingleLevel& single, std::vector<double> units);

  /// The pairs whose inequalities would block a direction that gains at this point, if there is
  /// one.
  std::optional<std::vector<int>> blockers(const Point& point);

 private:
  bool is_tight(const reformulation::Pair& pair, const Point& point) const;

  const reformulation::SingleLevel& single_;
  std::vector<double> units_;
  std::vector<lp::Simplex> programs_;  ///< Built at the first question.
};

}  // namespace stackelberg::tree
