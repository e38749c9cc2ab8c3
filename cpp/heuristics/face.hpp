// The leader's LP over one face of a linear problem's constraint region.
//
// A bottom player is at its optimum wherever the sides with positive multipliers are tight (see
// reply/linear_follower.hpp). With those sides held, every point of the LP is an equilibrium of a
// two-level problem. A middle player has no such multipliers: all that is tight in its family is
// held, and the followers' integer variables stay where they are. That is only a guess.
#pragma once

#include <cstdint>
#include <vector>

#include "base/limits.hpp"
#include "base/random.hpp"
#include "reply/bottom_level.hpp"

namespace stackelberg::heuristics {

class Face {
 public:
  static constexpr int no_side = -1;

  Face(const Problem& problem, Limits& limits);

  /// Whether all its points are equilibria, once the leader's integer variables are whole.
  bool is_certain() const { return is_certain_; }
  int side_count() const { return count(sides_); }
  bool holds(int side) const { return is_held_[side] != 0; }
  /// Equal faces have equal keys.
  std::uint64_t key() const;

  /// Becomes the face whose multipliers leave the least duality gap at the point, among those that
  /// do not hold `waived`. False if there is none.
  bool move_to(const Point& point, int waived = no_side);
  void release(int side);
  /// Fixes a variable until the next move.
  void pin(int variable, double value);
  /// Adds noise to the leader's costs, `strength` times their own size, until `restore`.
  void tilt(Random& random, double strength);

  /// Rounds the leader's integer variables one after another, and pins them.
  lp::Status solve(double cutoff = infinity);
  double cost() const { return simplex_.objective(); }
  void read(Point& point) const;
  /// The held sides that keep the cost up or the face empty, the most obstructive first.
  std::vector<int> obstacles() const;

  /// Remembers the face and its solution, or returns to them.
  void save();
  void restore();

 private:
  void add_middle_player(int player);
  bool is_tight(int side) const;
  void hold(int side);
  void reset_bounds(int variable);
  int least_fractional() const;
  lp::Status run(double cutoff);

  const Problem& problem_;
  Limits& limits_;
  lp::Simplex simplex_;
  lp::Status status_ = lp::Status::failed;
  BottomLevel level_;
  std::vector<Side> sides_;  ///< Those of each bottom player, then those of the middle families.
  std::vector<int> leader_integers_;
  std::vector<int> follower_integers_;
  bool is_certain_ = true;

  std::vector<double> slacks_;
  std::vector<char> is_held_;
  std::vector<char> saved_holds_;
  lp::Simplex::Snapshot saved_;
};

}  // namespace stackelberg::heuristics
