#include "exact/complementarity.hpp"

#include <algorithm>
#include <cmath>

namespace stackelberg::exact {

Complementarity::Complementarity(const Problem& problem, Relaxation& relaxation,
                                 Incumbent& incumbent)
    : relaxation_(relaxation), incumbent_(incumbent) {
  for (int player = 1; player < count(problem.players); ++player) {
    if (!problem.players[player].followers.empty()) continue;
    const LinearFollower& follower = followers_.emplace_back(problem, player);
    sides_.insert(sides_.end(), follower.sides().begin(), follower.sides().end());
    owners_.resize(sides_.size(), count(followers_) - 1);
    first_sides_.push_back(count(sides_));
  }
  slacks_.resize(sides_.size());
  penalties_.resize(sides_.size());
}

// A side is forced if no multipliers exist without it. That takes an LP for each side, which pays
// for small followers: they come in numbers, and each would be found out again in every subtree.
Decisions Complementarity::forced_sides(Limits& limits) {
  constexpr int small_follower = 12;
  Decisions forced;
  std::fill(slacks_.begin(), slacks_.end(), 0);
  for (int side = 0; side < count(sides_); ++side) {
    const int first = first_sides_[owners_[side]];
    if (first_sides_[owners_[side] + 1] - first > small_follower) continue;
    slacks_[side] = infinity;
    if (owner(side).solve(slacks_.data() + first, &limits) == lp::Status::unbounded) {
      forced.push_back(Decision::tighten(sides_[side]));
    }
    slacks_[side] = 0;
  }
  return forced;
}

Finding Complementarity::examine(Branching& children, bool may_probe, Limits& limits) {
  for (int side = 0; side < count(sides_); ++side) {
    slacks_[side] = relaxation_.is_waived(side) ? infinity : relaxation_.slack(sides_[side]);
    penalties_[side] = -1;
  }
  Choice choice;
  for (int follower = 0; follower < count(followers_); ++follower) {
    const Finding finding = examine_follower(follower, may_probe, limits, choice);
    if (finding == Finding::empty || finding == Finding::unknown) return finding;
  }
  if (choice.side < 0) return Finding::equilibrium;
  children = {{Decision::tighten(sides_[choice.side])}, {Decision::waive(choice.side)}};
  return Finding::branching;
}

Finding Complementarity::examine_follower(int follower, bool may_probe, Limits& limits,
                                          Choice& choice) {
  const int first = first_sides_[follower];
  do {
    const lp::Status status = followers_[follower].solve(slacks_.data() + first, &limits);
    if (status == lp::Status::unbounded) return Finding::empty;
    if (status != lp::Status::optimal) return Finding::unknown;
    violated_.clear();
    for (int side = first; side < first_sides_[follower + 1]; ++side) {
      if (slacks_[side] > 0 && followers_[follower].multiplier(side - first) > 0) {
        violated_.push_back(side);
      }
    }
  } while (may_probe && waive_costly_sides());
  choose_side(follower, choice);
  return violated_.empty() ? Finding::equilibrium : Finding::branching;
}

bool Complementarity::waive_costly_sides() {
  bool has_waived = false;
  for (const int side : violated_) {
    if (penalties_[side] >= 0) continue;
    penalties_[side] = relaxation_.simplex().penalty(sides_[side].variable, sides_[side].bound);
    const double bound = relaxation_.bound() + penalties_[side];
    if (bound < incumbent_.cutoff()) continue;
    incumbent_.settle(bound);
    relaxation_.apply(Decision::waive(side));
    slacks_[side] = infinity;
    has_waived = true;
  }
  return has_waived;
}

void Complementarity::choose_side(int follower, Choice& choice) const {
  for (const int side : violated_) {
    const double score =
        slacks_[side] * followers_[follower].multiplier(side - first_sides_[follower]);
    if (score > choice.score) choice = {side, score};
  }
}

std::vector<int> Complementarity::supports() const {
  std::vector<int> supports;
  for (int side = 0; side < count(sides_); ++side) {
    const int follower = owners_[side];
    if (followers_[follower].multiplier(side - first_sides_[follower]) > 0) {
      supports.push_back(side);
    }
  }
  return supports;
}

}  // namespace stackelberg::exact
