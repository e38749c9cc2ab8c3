// For each player, bounds that hold at every point that it or a player above it could choose.
//
// A bound that is derived from all rows holds at an equilibrium, but a follower who deviates obeys
// only its own family's rows. So each player takes its parent's bounds for the variables outside
// its family, starts again from the written bounds for those inside, and propagates the family's
// rows. Adding the result to that player's rows takes no choice from anyone.
//
// A row bounds only its owner's variables, so freeing the rows of a leader who has decided loses no
// bound.
#pragma once

#include <unordered_map>
#include <vector>

#include "problem/interval.hpp"
#include "reformulation/game.hpp"

namespace stackelberg::reformulation {

class PlayerBounds {
 public:
  /// `rows` are the problem's, multiplied out. The problem must outlive this.
  PlayerBounds(const Problem& problem, const std::vector<Constraint>& rows);

  /// The ends are whole for an integer variable. Any other derived end is well clear of rounding.
  Interval of(int player, int variable) const;
  /// Whether the player's family chooses the variable.
  bool moves(int player, int variable) const { return ranges_[player].count(variable) != 0; }
  int parent(int player) const { return parents_[player]; }
  /// Takes note of a binary that has been added to the problem.
  void add_binary(int owner, int variable);

 private:
  Interval written(int variable) const;
  Interval derived(int player, int variable) const;
  void propagate(int player, const std::vector<Constraint>& rows);
  /// By `sign * body <= limit`, for the sorted variables `own`. True if that gains much.
  bool narrow_by(int player, const std::vector<int>& own, const Quadratic& body, double sign,
                 double limit);
  /// To `direction * variable <= end`. True if that gains much.
  bool narrow(int player, int variable, double direction, double end);

  const Problem& problem_;
  std::vector<int> parents_;                               ///< -1 for the leader.
  std::vector<std::unordered_map<int, Interval>> ranges_;  ///< By player: its family's variables.
};

}  // namespace stackelberg::reformulation
