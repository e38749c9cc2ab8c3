// Among rows that all hold, those whose terms are multiples of one another limit the same sum.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "problem/problem.hpp"

namespace stackelberg::reformulation {

class ParallelRows {
 public:
  ParallelRows(const Problem& problem, const std::vector<int>& rows);

  /// A number that a side of one of the rows shares with those that say the same. None if the side
  /// is never tight, as it is infinite or another is plainly tighter.
  std::optional<int> limit(int row, bool is_upper) const;

 private:
  std::unordered_map<int, int> limits_;  ///< By twice the row, and one more for its upper side.
};

/// Frees the sides of a player's rows that are never tight, and all but one of those that are
/// alike.
void drop_repeated_limits(Problem& problem, int player);

}  // namespace stackelberg::reformulation
