#include "tree/region_pool.hpp"

#include <algorithm>
#include <cmath>

#include "tree/region_branching.hpp"

namespace stackelberg::tree {
namespace {

constexpr int most_regions = 300;
constexpr double plain_excess = 1e-3;

/// As a share of the row's terms.
double excess_over(const Cut& cut, const Relaxation& relaxation) {
  double excess = -cut.upper;
  double size = std::abs(cut.upper);
  for (const auto& [variable, value] : cut.terms) {
    const double term = value * relaxation.value(variable);
    excess += term;
    size += std::abs(term) + tolerance::first_margin * std::abs(value);
  }
  return excess > 0 ? excess / size : 0;
}

}  // namespace

void RegionPool::add(const ReplyRegion& region) {
  const auto is_same = [&](const ReplyRegion& known) { return known.key == region.key; };
  if (!region.cost || std::any_of(regions_.begin(), regions_.end(), is_same)) return;
  if (count(regions_) == most_regions) regions_.pop_front();
  regions_.push_back(region);
}

const ReplyRegion* RegionPool::cutting(const Relaxation& relaxation) const {
  const auto is_met = [&](const Cut& facet) {
    return is_implied_by_bounds(facet, relaxation.simplex());
  };
  const ReplyRegion* best = nullptr;
  double most = plain_excess;
  for (const ReplyRegion& region : regions_) {
    if (!std::all_of(region.facets.begin(), region.facets.end(), is_met)) continue;
    const double excess = excess_over(*region.cost, relaxation);
    if (excess <= most || relaxation.has_cut(region.key, Cut::Role::cost)) continue;
    best = &region;
    most = excess;
  }
  return best;
}

}  // namespace stackelberg::tree
