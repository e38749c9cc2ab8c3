#include "tree/complementarity.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stackelberg::tree {
namespace {

constexpr int most_sides_when_small = 12;
/// A side's score grows by the factor exp(this * its share of the allowed rise).
constexpr double weight_of_rise = 3;

}  // namespace

Complementarity::Complementarity(BottomLevel level, Relaxation& relaxation, Incumbent& incumbent)
    : relaxation_(relaxation), level_(std::move(level)), rises_(level_, relaxation, incumbent) {}

bool Complementarity::is_small(int follower) const {
  return level_.first_side(follower + 1) - level_.first_side(follower) <= most_sides_when_small;
}

// A side is forced if no multipliers exist without it. That takes an LP for each side, which pays
// for small followers: they come in numbers, and each would be found out again in every subtree.
Decisions Complementarity::forced_sides(Limits& limits) {
  Decisions forced;
  for (int side = 0; side < level_.side_count(); ++side) level_.set_slack(side, 0);
  for (int side = 0; side < level_.side_count(); ++side) {
    if (!is_small(level_.owner(side))) continue;
    level_.set_slack(side, infinity);
    if (find_violated_sides(level_.owner(side), limits) == Finding::empty) {
      forced.push_back(Decision::tighten(level_.sides()[side]));
    }
    level_.set_slack(side, 0);
  }
  return forced;
}

void Complementarity::hold(const std::vector<Support>& supports) {
  is_held_.assign(is_held_.size(), false);
  for (const Support& support : supports) {
    if (support.side.variable >= count(is_held_)) is_held_.resize(support.side.variable + 1);
    is_held_[support.side.variable] = true;
  }
}

double Complementarity::slack_of(const Side& side) const {
  if (side.variable < count(is_held_) && is_held_[side.variable]) return LinearFollower::held;
  return relaxation_.is_waived(side) ? infinity : relaxation_.slack(side);
}

Finding Complementarity::examine(Branching& children, bool may_probe, Limits& limits) {
  rises_.reset();
  for (int side = 0; side < level_.side_count(); ++side)
    level_.set_slack(side, slack_of(level_.sides()[side]));
  Choice choice;
  for (blamed_ = 0; blamed_ < level_.follower_count(); ++blamed_) {
    const Finding finding = examine_follower(blamed_, may_probe, limits, choice);
    if (finding == Finding::empty || finding == Finding::unknown) return finding;
  }
  if (choice.side < 0) return Finding::equilibrium;
  blamed_ = level_.owner(choice.side);
  if (may_probe && is_worth_probing(blamed_) && find_cover(choice.side, limits)) {
    return branch_on_cover(children, limits);
  }
  const Side& side = level_.sides()[choice.side];
  children = {{Decision::tighten(side)}, {Decision::waive(side)}};
  return Finding::branching;
}

Finding Complementarity::examine_follower(int follower, bool may_probe, Limits& limits,
                                          Choice& choice) {
  if (may_probe && is_worth_probing(follower)) rises_.probe_follower(follower, limits);
  Finding finding = find_violated_sides(follower, limits);
  while (finding == Finding::branching && may_probe && rises_.probe_briefly(violated_)) {
    finding = find_violated_sides(follower, limits);
  }
  if (finding == Finding::branching) choose_side(choice);
  return finding;
}

Finding Complementarity::find_violated_sides(int follower, Limits& limits) {
  const lp::Status status = level_.solve(follower, limits);
  if (status == lp::Status::unbounded) return Finding::empty;
  if (status != lp::Status::optimal) return Finding::unknown;
  violated_.clear();
  for (int side = level_.first_side(follower); side < level_.first_side(follower + 1); ++side) {
    if (level_.slack(side) > 0 && level_.multiplier(side) > 0) violated_.push_back(side);
  }
  return violated_.empty() ? Finding::equilibrium : Finding::branching;
}

void Complementarity::choose_side(Choice& choice) const {
  for (const int side : violated_) {
    double score = level_.slack(side) * level_.multiplier(side);
    if (const double rise = rises_.of(side); rise > 0 && !is_small(level_.owner(side))) {
      score *= std::exp(weight_of_rise * rise / std::max(rise, rises_.allowed()));
    }
    if (score > choice.score) choice = {side, score};
  }
}

/// Starts with the given side. False after a limit or numerical trouble.
bool Complementarity::find_cover(int side, Limits& limits) {
  const int follower = level_.owner(side);
  level_.follower(follower).save(before_cover_);
  cover_.clear();
  Finding finding = Finding::branching;
  for (Choice choice{side}; finding == Finding::branching;) {
    // Rounding can leave a multiplier on a waived side, and waiving that again would never end.
    if (choice.side < 0 || level_.slack(choice.side) == infinity) break;
    level_.set_slack(cover_.emplace_back(choice.side), infinity);
    choice = {};
    finding = examine_follower(follower, false, limits, choice);
  }
  // The children's multipliers are nearer to the node's own than to the last of these.
  level_.follower(follower).restore(before_cover_);
  return finding == Finding::empty;
}

Finding Complementarity::branch_on_cover(Branching& children, Limits& limits) {
  for (const int side : cover_) rises_.probe_fully(side, limits);
  std::stable_sort(cover_.begin(), cover_.end(),
                   [&](int one, int other) { return rises_.of(one) > rises_.of(other); });
  children.clear();
  Decisions waivers;
  for (const int side : cover_) {
    if (rises_.waive_if_costly(side)) continue;
    children.emplace_back(waivers).push_back(Decision::tighten(level_.sides()[side]));
    waivers.push_back(Decision::waive(level_.sides()[side]));
  }
  // The cheapest is searched first, as it is the likeliest to hold a good equilibrium.
  std::reverse(children.begin(), children.end());
  return children.empty() ? Finding::empty : Finding::branching;
}

}  // namespace stackelberg::tree
