#include "tree/side_rises.hpp"

#include <algorithm>

namespace stackelberg::tree {
namespace {

/// A side is probed fully if its first step alone takes this share of the allowed rise.
constexpr double promising_share = 0.3;

}  // namespace

SideRises::SideRises(BottomLevel& level, Relaxation& relaxation, Incumbent& incumbent)
    : level_(level),
      relaxation_(relaxation),
      incumbent_(incumbent),
      probe_(relaxation),
      rises_(level.side_count()) {}

void SideRises::reset() {
  probe_.reset();
  std::fill(rises_.begin(), rises_.end(), Rise{});
}

void SideRises::probe_follower(int follower, Limits& limits) {
  for (int side = level_.first_side(follower); side < level_.first_side(follower + 1); ++side) {
    if (level_.slack(side) <= 0 || level_.slack(side) == infinity) continue;
    take_first_step(side);
    if (waive_if_costly(side) || rises_[side].amount <= promising_share * allowed()) continue;
    probe_fully(side, limits);
    probe_.record_attempt(waive_if_costly(side));
  }
}

bool SideRises::probe_briefly(const std::vector<int>& sides) {
  bool has_waived = false;
  for (const int side : sides) {
    if (rises_[side].has_first_step) continue;
    take_first_step(side);
    has_waived |= waive_if_costly(side);
  }
  return has_waived;
}

void SideRises::take_first_step(int side) {
  rises_[side] = {probe_.first_step(level_.sides()[side]), true, false};
}

void SideRises::probe_fully(int side, Limits& limits) {
  Rise& rise = rises_[side];
  if (rise.is_full || rise.amount >= allowed()) return;
  rise.amount = std::max(rise.amount, probe_.full_rise(level_.sides()[side], allowed(), limits));
  rise.is_full = true;
}

bool SideRises::waive_if_costly(int side) {
  const double bound = relaxation_.bound() + rises_[side].amount;
  if (bound < incumbent_.cutoff()) return false;
  incumbent_.settle(bound);
  relaxation_.apply(Decision::waive(level_.sides()[side]));
  level_.set_slack(side, infinity);
  return true;
}

}  // namespace stackelberg::tree
