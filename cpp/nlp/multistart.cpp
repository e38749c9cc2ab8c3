#include "nlp/multistart.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/sparse.hpp"
#include "nlp/evolution.hpp"
#include "nlp/sampling.hpp"
#include "nlp/scales.hpp"

namespace stackelberg::nlp {
namespace {

constexpr int most_ties = 8;
constexpr int few_kinks = 20;
constexpr double stuck_radius = 1e-3;

/// A plateau hides whatever lies beyond it. Without exact slopes a scan is dear.
bool needs_scan(const Program& program, const Minimum& best, Effort effort) {
  if (effort == Effort::local || best.is_unbounded) return false;
  if (effort == Effort::quick) return program.is_exact() && best.cost_scale == 0;
  return effort == Effort::exhaustive || !best.is_strict;
}

bool is_lower(const Minimum& one, const Minimum& other) {
  return one.sample.standing < other.sample.standing;
}

}  // namespace

Budget budget(Effort effort, int size) {
  if (effort == Effort::quick) return {std::min(8 + 2 * size, 20), size == 1 ? 2 : 1};
  if (effort == Effort::thorough)
    return {std::min(32 + 16 * size, 300), std::min(4 + 2 * size, 16)};
  return {std::min(256 + 64 * size, 1000), std::min(24 + 8 * size, 80)};
}

const std::vector<Minimum>& Multistart::run(Program& program, const std::vector<Sample>& hints,
                                            Effort effort, Random& random, Limits& limits,
                                            bool is_quadratic) {
  is_quadratic_ = is_quadratic;
  follows_every_kink_ = kinks && kinks->kink_count() <= few_kinks && effort > Effort::quick;
  found_.clear();
  if (effort > Effort::local || hints.size() > 1) measure_widths(program, hints.front());
  for (const Sample& hint : hints) {
    current_.sample.point = hint.point;
    current_.sample.context = hint.context;
    program.evaluate(current_.sample);
    if (!is_near_minimum(current_.sample, hint_radius)) descend(program, limits);
  }
  if (effort == Effort::local && !best().sample.is_defined) {
    effort = Effort::quick;
    measure_widths(program, hints.front());
  }
  if (effort > Effort::local) {
    const auto [samples, starts] = budget(effort, program.size());
    draw(program, hints.front(), samples, random, limits);
    descend_from_samples(program, starts, limits);
  }
  if (effort > Effort::quick && program.size() > 1) hop_along_axes(program, random, limits);
  current_ = best();
  if (kinks && !follows_every_kink_) {
    follow_kinks(program, limits);
    // In place of the point that it came from, with which it may tie.
    *std::min_element(found_.begin(), found_.end(), is_lower) = current_;
  }
  if (needs_scan(program, current_, effort) && scan_scales(program, current_.sample, limits)) {
    descend(program, limits);
  }
  if (refines_kinks) finish_without_slopes(program, random, limits);
  keep_ties(program);
  return found_;
}

void Multistart::finish_without_slopes(Program& program, Random& random, Limits& limits) {
  current_ = best();
  if (!current_.sample.standing.is_feasible() || current_.is_converged || current_.is_unbounded)
    return;
  evolve(program, current_.sample, stuck_radius, random, limits);
  found_.push_back(current_);
}

/// From the current sample. True if that leads to a new best.
bool Multistart::descend(Program& program, Limits& limits) {
  start_ = current_.sample;
  sqp_.minimise(program, current_, limits, is_quadratic_);
  // A descent may leave the rows and not find its way back.
  if (start_.standing.is_feasible() && !current_.sample.standing.is_feasible()) {
    current_.sample = start_;
  }
  if (follows_every_kink_) follow_kinks(program, limits);
  Standing raised = current_.sample.standing;
  raised.cost += current_.tie();
  const bool is_best = found_.empty() || raised < best().sample.standing;
  found_.push_back(current_);
  return is_best;
}

void Multistart::follow_kinks(Program& program, Limits& limits) {
  if (kinks && !current_.is_converged) kinks->improve(program, current_, limits);
}

const Minimum& Multistart::best() const {
  return *std::min_element(found_.begin(), found_.end(), is_lower);
}

void Multistart::measure_widths(const Program& program, const Sample& hint) {
  widths_.resize(program.size());
  for (int variable = 0; variable < program.size(); ++variable) {
    widths_[variable] = sampled_width(program, variable, hint.point[variable]);
  }
}

bool Multistart::shadows(const Sample& other, const Sample& sample, double radius) const {
  for (int index = 0; index < widths_.size(); ++index) {
    if (std::abs(other.point[index] - sample.point[index]) >= radius * widths_[index]) return false;
  }
  return !(sample.standing < other.standing);
}

bool Multistart::is_near_minimum(const Sample& sample, double radius) const {
  return std::any_of(found_.begin(), found_.end(),
                     [&](const Minimum& each) { return shadows(each.sample, sample, radius); });
}

void Multistart::draw(Program& program, const Sample& hint, int samples, Random& random,
                      Limits& limits) {
  samples_.resize(samples);
  order_.resize(samples);
  std::iota(order_.begin(), order_.end(), 0);
  draw_latin_hypercube(program, hint.point, random, order_, samples_);
  for (Sample& sample : samples_) sample.context = hint.context;
  program.evaluate_all(samples_, limits);
}

void Multistart::descend_from_samples(Program& program, int starts, Limits& limits) {
  std::sort(order_.begin(), order_.end(), [&](int one, int other) {
    const Standing& first = samples_[one].standing;
    const Standing& second = samples_[other].standing;
    return first < second || (!(second < first) && one < other);
  });
  const double radius = std::min(0.25, std::pow(1.5 / count(samples_), 1.0 / program.size()));
  for (int rank = 0; rank < count(order_) && starts > 0 && !limits.reached(); ++rank) {
    const Sample& sample = samples_[order_[rank]];
    // The sample that shadows another is mostly just ahead of it.
    const bool is_shadowed = is_near_minimum(sample, radius) ||
                             std::any_of(order_.rend() - rank, order_.rend(), [&](int each) {
                               return shadows(samples_[each], sample, radius);
                             });
    if (is_shadowed || (!sample.is_defined && rank > 0)) continue;
    current_.sample = sample;
    descend(program, limits);
    --starts;
  }
}

/// Descends from the lowest other dip along each axis through the best point, while that gains.
void Multistart::hop_along_axes(Program& program, Random& random, Limits& limits) {
  constexpr int points = 32;
  constexpr int most_rounds = 5;
  samples_.resize(points);
  int idle = 0;
  for (int hop = 0; hop < most_rounds * program.size() && idle < program.size(); ++hop, ++idle) {
    if (limits.reached()) return;
    const int variable = hop % program.size();
    const Sample centre = best().sample;
    const double here = centre.point[variable];
    const double offset = random.uniform();
    for (int index = 0; index < points; ++index) {
      samples_[index] = centre;
      samples_[index].point[variable] =
          quantile(program, variable, here, (index + offset) / points);
      program.evaluate_in_time(samples_[index], limits);
    }
    const Sample* dip = nullptr;
    for (int index = 0; index < points; ++index) {
      const Sample& before = samples_[std::max(index - 1, 0)];
      const Sample& after = samples_[std::min(index + 1, points - 1)];
      const Standing& standing = samples_[index].standing;
      if (before.standing < standing || after.standing < standing) continue;
      if (before.point[variable] <= here && here <= after.point[variable]) continue;
      if (dip == nullptr || standing < dip->standing) dip = &samples_[index];
    }
    if (dip == nullptr) continue;
    current_.sample = *dip;
    if (descend(program, limits)) idle = -1;
  }
}

void Multistart::keep_ties(const Program& program) {
  current_ = best();
  const Standing top = current_.sample.standing;
  int kept = 0;
  for (Minimum& each : found_) {
    if (!top.is_feasible() || kept == most_ties) break;
    const bool ties = each.sample.standing.is_feasible() &&
                      each.sample.standing.cost <= top.cost + current_.tie();
    // A point that merely stalled near the minimum is close in cost, but not in place.
    if (!ties || (!each.is_converged && each.sample.standing.cost > top.cost)) continue;
    if (std::any_of(found_.begin(), found_.begin() + kept, [&](const Minimum& other) {
          return coincide(program, other.sample.point, each.sample.point);
        })) {
      continue;
    }
    std::swap(found_[kept++], each);
  }
  if (kept == 0) found_[kept++] = current_;
  found_.resize(kept);
}

}  // namespace stackelberg::nlp
