// The followers without followers of a linear problem, with all their sides in one list.
//
// Each side has a slack, which the caller sets, and a multiplier (see linear_follower.hpp).
#pragma once

#include <vector>

#include "reply/linear_follower.hpp"

namespace stackelberg {

/// A side with a positive multiplier.
struct Support {
  int number;
  Side side;
};

class BottomLevel {
 public:
  explicit BottomLevel(const Problem& problem);
  /// With others in their place.
  BottomLevel(const Problem& problem, const std::vector<Player>& players);

  int follower_count() const { return count(followers_); }
  LinearFollower& follower(int index) { return followers_[index]; }
  const std::vector<Side>& sides() const { return sides_; }
  int side_count() const { return count(sides_); }
  /// A follower's sides end where the next one's begin.
  int first_side(int follower) const { return first_sides_[follower]; }
  int owner(int side) const { return owners_[side]; }

  double slack(int side) const { return slacks_[side]; }
  /// An infinite slack waives the side.
  void set_slack(int side, double slack) { slacks_[side] = slack; }
  /// Takes the slacks at a point of the problem.
  void move_to(const Problem& problem, const Point& point);

  /// Finds the multipliers that leave the follower the least duality gap.
  lp::Status solve(int follower, Limits& limits) {
    return followers_[follower].solve(slacks_.data() + first_sides_[follower], &limits);
  }
  double multiplier(int side) const {
    return followers_[owners_[side]].multiplier(side - first_sides_[owners_[side]]);
  }
  /// In rising order. Holding these tight keeps every follower at its optimum.
  std::vector<Support> supports() const;

 private:
  void add(const Problem& problem, const Player& player);

  std::vector<LinearFollower> followers_;
  std::vector<int> first_sides_{0};  ///< By follower, then the total.
  std::vector<Side> sides_;
  std::vector<int> owners_;
  std::vector<double> slacks_;
};

/// Zero if the point breaks the side.
double slack_at(const Problem& problem, const Side& side, const Point& point);

}  // namespace stackelberg
