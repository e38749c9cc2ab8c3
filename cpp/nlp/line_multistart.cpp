#include "nlp/line_multistart.hpp"

#include <algorithm>
#include <cmath>

#include "nlp/sampling.hpp"

namespace stackelberg::nlp {
namespace {

constexpr auto is_cheaper = [](const Spot& one, const Spot& other) {
  return one.cost < other.cost;
};
constexpr auto is_left = [](const Spot& one, const Spot& other) { return one.place < other.place; };

}  // namespace

bool LineMultistart::run(TapeProgram& program, const std::vector<Sample>& hints, Effort effort,
                         Random& random, std::vector<Minimum>& minima) {
  found_.clear();
  const double centre = hints.front().point[0];
  const double radius = hint_radius * sampled_width(program, 0, centre);
  for (const Sample& hint : hints) {
    const double start = hint.point[0];
    const bool is_shadowed = !found_.empty() && std::abs(start - found_.front().place) < radius &&
                             spot_at(program, start).cost >= found_.front().cost;
    if (!is_shadowed && !descend(program, start)) return false;
  }
  if (effort > Effort::local) {
    const auto [samples, starts] = budget(effort, 1);
    find_dips(program, centre, samples, random);
    for (int rank = 0; rank < std::min(starts, count(dips_)); ++rank) {
      if (!descend(program, dips_[rank].place)) return false;
    }
  }
  keep_ties(program, minima);
  return true;
}

bool LineMultistart::descend(TapeProgram& program, double start) {
  const std::optional<Spot> minimum = descend_by_newton(program, start);
  if (minimum) found_.push_back(*minimum);
  return minimum.has_value();
}

/// A sample beside a known minimum that is no higher is no dip.
void LineMultistart::find_dips(TapeProgram& program, double centre, int samples, Random& random) {
  spots_.clear();
  for (int index = 0; index < samples; ++index) {
    const double share = (index + random.uniform()) / samples;
    spots_.push_back(spot_at(program, quantile(program, 0, centre, share)));
  }
  if (!std::is_sorted(spots_.begin(), spots_.end(), is_left)) {
    std::sort(spots_.begin(), spots_.end(), is_left);
  }
  for (const Spot& minimum : found_) {
    spots_.insert(std::lower_bound(spots_.begin(), spots_.end(), minimum, is_left), minimum);
  }
  dips_.clear();
  for (int index = 0; index < count(spots_); ++index) {
    const Spot& spot = spots_[index];
    if (spot.cost_scale > 0 || spot.cost == infinity) continue;
    if (index > 0 && spots_[index - 1].cost <= spot.cost) continue;
    if (index + 1 < count(spots_) && spots_[index + 1].cost < spot.cost) continue;
    dips_.insert(std::upper_bound(dips_.begin(), dips_.end(), spot, is_cheaper), spot);
  }
}

void LineMultistart::keep_ties(const Program& program, std::vector<Minimum>& minima) const {
  const Spot& best = *std::min_element(found_.begin(), found_.end(), is_cheaper);
  const double highest = best.cost + tie_between_costs(best.magnitude, best.cost_scale);
  int kept = 0;
  for (const Spot& spot : found_) {
    const double near = tolerance::same_minimum * program.precision_unit(0, spot.place);
    const auto coincides = [&](const Minimum& other) {
      return std::abs(other.sample.point[0] - spot.place) <= near;
    };
    if (spot.cost > highest || std::any_of(minima.begin(), minima.begin() + kept, coincides)) {
      continue;
    }
    if (kept == count(minima)) minima.emplace_back();
    Minimum& minimum = minima[kept++];
    minimum.sample.point.setConstant(1, spot.place);
    minimum.sample.standing = {0, spot.cost};
    minimum.sample.magnitude = spot.magnitude;
    minimum.sample.is_defined = minimum.is_converged = minimum.is_strict = true;
    minimum.is_unbounded = false;
    minimum.cost_scale = spot.cost_scale;
  }
  minima.resize(kept);
}

}  // namespace stackelberg::nlp
