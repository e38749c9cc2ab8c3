// A player and its descendants as a problem of their own, in which that player leads.
#pragma once

#include <vector>

#include "problem/problem.hpp"

namespace stackelberg {

struct Family {
  /// The family's own variables come first. The rest are the outside variables that it mentions:
  /// no player owns them, and their bounds fix them. Costs that they alone decide are dropped.
  Problem problem;
  int head;  ///< The leading player, numbered as in the whole problem.
  int own_count = 0;
  std::vector<int> source;  ///< Each variable's index in the whole problem.

  /// Takes time in proportion to the family's size, not the problem's.
  Family(const Problem& whole, int player, const Point& point);
  /// For a part of that player: some of its variables, rows, cost terms and followers.
  Family(const Problem& whole, int player, const Player& part, const Point& point);

  /// Fixes the outside variables as in a point of the whole problem.
  void fix_outside(const Point& point);
  /// The family's part of a point of the whole problem.
  Point gather(const Point& point) const;
  /// That point, with the family's own variables as in `part`.
  Point scatter(const Point& part, Point point) const;
};

/// By variable.
std::vector<int> count_owners(const Problem& problem);
/// The player first, and every parent before its followers.
std::vector<int> family_members(const Problem& problem, int player);
/// Sorted.
std::vector<int> family_variables(const Problem& problem, int player);
/// Whether the family of one of these players shares or mentions a variable of another's.
bool are_coupled(const Problem& problem, const std::vector<int>& players);

}  // namespace stackelberg
