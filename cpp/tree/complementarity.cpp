#include "tree/complementarity.hpp"

#include <algorithm>
#include <cmath>

namespace stackelberg::tree {
namespace {

constexpr int most_sides_when_small = 12;
/// A side is probed fully if its first step alone takes this share of the allowed rise.
constexpr double promising_share = 0.3;
/// A side's score grows by the factor exp(this * its share of the allowed rise).
constexpr double weight_of_rise = 3;

}  // namespace

Complementarity::Complementarity(const Problem& problem, Relaxation& relaxation,
                                 Incumbent& incumbent)
    : relaxation_(relaxation), incumbent_(incumbent), probe_(relaxation) {
  for (int player = 1; player < count(problem.players); ++player) {
    if (!problem.players[player].followers.empty()) continue;
    const LinearFollower& follower = followers_.emplace_back(problem, player);
    sides_.insert(sides_.end(), follower.sides().begin(), follower.sides().end());
    owners_.resize(sides_.size(), count(followers_) - 1);
    first_sides_.push_back(count(sides_));
  }
  slacks_.resize(sides_.size());
  rises_.resize(sides_.size());
}

bool Complementarity::is_small(int follower) const {
  return first_sides_[follower + 1] - first_sides_[follower] <= most_sides_when_small;
}

double Complementarity::multiplier(int side) const {
  return followers_[owners_[side]].multiplier(side - first_sides_[owners_[side]]);
}

// A side is forced if no multipliers exist without it. That takes an LP for each side, which pays
// for small followers: they come in numbers, and each would be found out again in every subtree.
Decisions Complementarity::forced_sides(Limits& limits) {
  Decisions forced;
  std::fill(slacks_.begin(), slacks_.end(), 0);
  for (int side = 0; side < count(sides_); ++side) {
    if (!is_small(owners_[side])) continue;
    slacks_[side] = infinity;
    if (find_violated_sides(owners_[side], limits) == Finding::empty) {
      forced.push_back(Decision::tighten(sides_[side]));
    }
    slacks_[side] = 0;
  }
  return forced;
}

Finding Complementarity::examine(Branching& children, bool may_probe, Limits& limits) {
  probe_.reset();
  for (int side = 0; side < count(sides_); ++side) {
    slacks_[side] = relaxation_.is_waived(side) ? infinity : relaxation_.slack(sides_[side]);
    rises_[side] = {};
  }
  Choice choice;
  for (int follower = 0; follower < count(followers_); ++follower) {
    const Finding finding = examine_follower(follower, may_probe, limits, choice);
    if (finding == Finding::empty || finding == Finding::unknown) return finding;
  }
  if (choice.side < 0) return Finding::equilibrium;
  if (may_probe && is_worth_probing(owners_[choice.side]) && find_cover(choice.side, limits)) {
    return branch_on_cover(children, limits);
  }
  children = {{Decision::tighten(sides_[choice.side])}, {Decision::waive(choice.side)}};
  return Finding::branching;
}

Finding Complementarity::examine_follower(int follower, bool may_probe, Limits& limits,
                                          Choice& choice) {
  if (may_probe && is_worth_probing(follower)) probe_all_sides(follower, limits);
  Finding finding = find_violated_sides(follower, limits);
  while (finding == Finding::branching && may_probe && probe_violated_sides()) {
    finding = find_violated_sides(follower, limits);
  }
  if (finding == Finding::branching) choose_side(choice);
  return finding;
}

Finding Complementarity::find_violated_sides(int follower, Limits& limits) {
  const int first = first_sides_[follower];
  const lp::Status status = followers_[follower].solve(slacks_.data() + first, &limits);
  if (status == lp::Status::unbounded) return Finding::empty;
  if (status != lp::Status::optimal) return Finding::unknown;
  violated_.clear();
  for (int side = first; side < first_sides_[follower + 1]; ++side) {
    if (slacks_[side] > 0 && multiplier(side) > 0) violated_.push_back(side);
  }
  return violated_.empty() ? Finding::equilibrium : Finding::branching;
}

void Complementarity::choose_side(Choice& choice) const {
  for (const int side : violated_) {
    double score = slacks_[side] * multiplier(side);
    if (const double rise = rises_[side].amount; rise > 0 && !is_small(owners_[side])) {
      score *= std::exp(weight_of_rise * rise / std::max(rise, allowed_rise()));
    }
    if (score > choice.score) choice = {side, score};
  }
}

void Complementarity::probe_all_sides(int follower, Limits& limits) {
  for (int side = first_sides_[follower]; side < first_sides_[follower + 1]; ++side) {
    if (slacks_[side] == 0 || slacks_[side] == infinity) continue;
    take_first_step(side);
    if (waive_if_costly(side) || rises_[side].amount <= promising_share * allowed_rise()) continue;
    probe_fully(side, limits);
    probe_.record_attempt(waive_if_costly(side));
  }
}

/// True if any has been waived.
bool Complementarity::probe_violated_sides() {
  bool has_waived = false;
  for (const int side : violated_) {
    if (rises_[side].has_first_step) continue;
    take_first_step(side);
    has_waived |= waive_if_costly(side);
  }
  return has_waived;
}

void Complementarity::take_first_step(int side) {
  rises_[side] = {probe_.first_step(sides_[side]), true, false};
}

void Complementarity::probe_fully(int side, Limits& limits) {
  Rise& rise = rises_[side];
  if (rise.is_full || rise.amount >= allowed_rise()) return;
  rise.amount = std::max(rise.amount, probe_.full_rise(sides_[side], allowed_rise(), limits));
  rise.is_full = true;
}

bool Complementarity::waive_if_costly(int side) {
  const double bound = relaxation_.bound() + rises_[side].amount;
  if (bound < incumbent_.cutoff()) return false;
  incumbent_.settle(bound);
  relaxation_.apply(Decision::waive(side));
  slacks_[side] = infinity;
  return true;
}

/// Starts with the given side. False after a limit or numerical trouble.
bool Complementarity::find_cover(int side, Limits& limits) {
  const int follower = owners_[side];
  followers_[follower].save(before_cover_);
  cover_.clear();
  Finding finding = Finding::branching;
  for (Choice choice{side}; finding == Finding::branching;) {
    // Rounding can leave a multiplier on a waived side, and waiving that again would never end.
    if (choice.side < 0 || slacks_[choice.side] == infinity) break;
    slacks_[cover_.emplace_back(choice.side)] = infinity;
    choice = {};
    finding = examine_follower(follower, false, limits, choice);
  }
  // The children's multipliers are nearer to the node's own than to the last of these.
  followers_[follower].restore(before_cover_);
  return finding == Finding::empty;
}

Finding Complementarity::branch_on_cover(Branching& children, Limits& limits) {
  for (const int side : cover_) probe_fully(side, limits);
  std::stable_sort(cover_.begin(), cover_.end(),
                   [&](int one, int other) { return rises_[one].amount > rises_[other].amount; });
  children.clear();
  Decisions waivers;
  for (const int side : cover_) {
    if (waive_if_costly(side)) continue;
    children.emplace_back(waivers).push_back(Decision::tighten(sides_[side]));
    waivers.push_back(Decision::waive(side));
  }
  // The cheapest is searched first, as it is the likeliest to hold a good equilibrium.
  std::reverse(children.begin(), children.end());
  return children.empty() ? Finding::empty : Finding::branching;
}

std::vector<int> Complementarity::supports() const {
  std::vector<int> supports;
  for (int side = 0; side < count(sides_); ++side) {
    if (multiplier(side) > 0) supports.push_back(side);
  }
  return supports;
}

}  // namespace stackelberg::tree
