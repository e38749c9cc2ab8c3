#include "reply/bottom_level.hpp"

#include <algorithm>

namespace stackelberg {

BottomLevel::BottomLevel(const Problem& problem) {
  for (int player = 1; player < count(problem.players); ++player) {
    if (problem.players[player].followers.empty()) add(problem, problem.players[player]);
  }
}

BottomLevel::BottomLevel(const Problem& problem, const std::vector<Player>& players) {
  for (const Player& player : players) add(problem, player);
}

void BottomLevel::add(const Problem& problem, const Player& player) {
  const LinearFollower& follower = followers_.emplace_back(problem, player);
  sides_.insert(sides_.end(), follower.sides().begin(), follower.sides().end());
  owners_.resize(sides_.size(), count(followers_) - 1);
  first_sides_.push_back(count(sides_));
  slacks_.resize(sides_.size());
}

void BottomLevel::move_to(const Problem& problem, const Point& point) {
  for (int side = 0; side < side_count(); ++side)
    slacks_[side] = slack_at(problem, sides_[side], point);
}

std::vector<Support> BottomLevel::supports() const {
  std::vector<Support> supports;
  for (int side = 0; side < side_count(); ++side) {
    if (slacks_[side] != LinearFollower::held && multiplier(side) > 0)
      supports.push_back({side, sides_[side]});
  }
  return supports;
}

double slack_at(const Problem& problem, const Side& side, const Point& point) {
  const int row = side.variable - problem.variable_count();
  return std::max(0.0, side.slack(row < 0 ? point[side.variable] : dot(problem.rows[row], point)));
}

}  // namespace stackelberg
