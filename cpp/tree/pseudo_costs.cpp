#include "tree/pseudo_costs.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stackelberg::tree {
namespace {

constexpr int reliable_count = 1;
constexpr int most_trial_pivots = 30;
/// The look ends after so many candidates in a row that were no better.
constexpr int lookahead = 3;
constexpr int no_key = -1;

double merit(const std::array<double, 2>& rises, double floor) {
  return std::max(rises[0], floor) * std::max(rises[1], floor);
}

}  // namespace

Finding PseudoCosts::choose(const std::vector<Dichotomy>& candidates, Branching& children,
                            Limits& limits) {
  const double floor = 1e-6 * std::min(room(), relaxation_.simplex().cost_unit());
  std::vector<std::pair<double, int>> order;
  order.reserve(candidates.size());
  for (int place = 0; place < count(candidates); ++place) {
    order.emplace_back(-merit(expected_rises(candidates[place]), floor), place);
  }
  std::sort(order.begin(), order.end());

  const Dichotomy* best = &candidates[order.front().second];
  Rises best_rises = expected_rises(*best);
  double best_merit = -1;
  Decisions forced;
  is_saved_ = false;
  for (int next = 0, idle = 0; next < count(order) && idle < lookahead && relaxation_.has_optimum();
       ++next, ++idle) {
    const Dichotomy& candidate = candidates[order[next].second];
    const bool is_known = is_reliable(candidate);
    Rises rises = is_known ? first_steps(candidate) : try_out(candidate, limits);
    if (force(candidate, rises, forced)) {
      if (std::min(rises[0], rises[1]) >= room()) return Finding::empty;
      continue;
    }
    const Rises expected = expected_rises(candidate);
    if (is_known) rises = {std::max(rises[0], expected[0]), std::max(rises[1], expected[1])};
    rises = {std::min(rises[0], room()), std::min(rises[1], room())};
    if (merit(rises, floor) <= best_merit) continue;
    best = &candidate;
    best_rises = rises;
    best_merit = merit(rises, floor);
    idle = 0;
  }
  const int depth = count(relaxation_.decisions());
  chosen_.resize(depth + 1, {no_key, {}, {}});
  chosen_[depth] = forced.empty() ? *best : Dichotomy{no_key, {}, {}};
  const int first = best_rises[1] < best_rises[0] ? 1 : 0;
  children =
      forced.empty() ? Branching{{best->ways[first]}, {best->ways[1 - first]}} : Branching{forced};
  return Finding::branching;
}

bool PseudoCosts::force(const Dichotomy& candidate, const Rises& rises, Decisions& forced) {
  const std::size_t known = forced.size();
  for (const int way : {0, 1}) {
    if (rises[way] < room()) continue;
    incumbent_.settle(relaxation_.bound() + rises[way]);
    forced.push_back(candidate.ways[1 - way]);
  }
  return forced.size() > known;
}

PseudoCosts::Rises PseudoCosts::expected_rises(const Dichotomy& candidate) const {
  Rises rises{};
  for (const int way : {0, 1}) {
    const Mean& own = records_[candidate.key][way];
    const Mean& mean = own.count > 0 ? own : overall_[way];
    rises[way] = candidate.distances[way] * (mean.count > 0 ? mean.sum / mean.count : 1);
  }
  return rises;
}

bool PseudoCosts::is_reliable(const Dichotomy& candidate) const {
  const auto& [one, other] = records_[candidate.key];
  return std::min(one.count, other.count) >= reliable_count;
}

PseudoCosts::Rises PseudoCosts::first_steps(const Dichotomy& candidate) {
  const auto step = [&](const Decision& way) {
    return relaxation_.simplex().penalty(way.index, way.value);
  };
  return {step(candidate.ways[0]), step(candidate.ways[1])};
}

PseudoCosts::Rises PseudoCosts::try_out(const Dichotomy& candidate, Limits& limits) {
  lp::Simplex& simplex = relaxation_.simplex();
  if (!std::exchange(is_saved_, true)) simplex.save(optimum_);
  const double start = simplex.objective();
  const double enough = room();
  const int kept = count(relaxation_.decisions());
  Rises rises{};
  for (const int way : {0, 1}) {
    relaxation_.apply(candidate.ways[way]);
    const lp::Status status = simplex.solve({start + enough, most_trial_pivots, &limits});
    rises[way] =
        std::max(status == lp::Status::cut_off ? enough : 0.0, simplex.objective() - start);
    relaxation_.undo(kept);
    simplex.restore(optimum_);
    record(candidate, way, std::min(rises[way], enough));
  }
  return rises;
}

void PseudoCosts::arrive() {
  ++arrivals_;
  way_ = -1;
  const int depth = count(relaxation_.decisions()) - 1;
  if (depth < 0 || depth >= count(chosen_) || chosen_[depth].key == no_key) return;
  const Decision& last = relaxation_.decisions().back();
  parents_ = chosen_[depth];
  for (const int way : {0, 1}) {
    const Decision& made = parents_.ways[way];
    if (made.index == last.index && made.kind == last.kind && made.value == last.value) way_ = way;
  }
}

void PseudoCosts::learn(double rise) {
  if (way_ >= 0) record(parents_, way_, rise);
}

void PseudoCosts::record(const Dichotomy& candidate, int way, double rise) {
  constexpr double shortest_distance = 1e-4;
  if (!std::isfinite(rise)) return;
  const double rate = rise / std::max(candidate.distances[way], shortest_distance);
  records_[candidate.key][way].add(rate);
  if (candidate.distances[way] > shortest_distance) overall_[way].add(rate);
}

}  // namespace stackelberg::tree
