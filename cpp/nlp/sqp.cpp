#include "nlp/sqp.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stackelberg::nlp {
namespace {

constexpr double sufficient_decrease = 1e-4;
constexpr int most_backtracks = 20;
constexpr int most_restorations = 3;
constexpr double stumbling_share = 1e-3;
constexpr int most_stumbles = 10;

}  // namespace

void Sqp::minimise(Program& program, Minimum& minimum, Limits& limits, bool is_quadratic) {
  Sample& sample = minimum.sample;
  minimum.is_converged = minimum.is_strict = minimum.is_unbounded = false;
  minimum.cost_scale = minimum.row_doubt = 0;
  model_.reset(program);
  penalties_.setZero(program.row_count());
  const double small_step = program.is_exact() ? tolerance::step : tolerance::estimated_step;
  double last_size = 0;
  bool has_leapt = false;
  int restorations = 0;
  int stumbles = 0;
  for (int iteration = 0; iteration < 100 + 10 * program.size(); ++iteration) {
    if (!sample.is_defined || limits.reached() || !model_.build(program, sample, limits)) break;
    const bool has_step = model_.minimise(limits);
    minimum.cost_scale = model_.cost_scale_at_rest();
    minimum.row_doubt =
        2 * tolerance::reply_row *
        model_.multipliers().head(program.row_count()).cwiseAbs().dot(sample.row_magnitudes);
    const double size = has_step ? step_size(program, sample) : infinity;
    // Next to a singularity Newton's steps are tiny too, but there they grow.
    const bool is_last = size <= tolerance::no_step || (size <= small_step && size <= last_size);
    const double share =
        has_step && size > tolerance::no_step ? search_line(program, sample, limits) : 0;
    const bool is_solved = is_quadratic && share == 1 && model_.is_faithful();
    const bool is_noise = share < 1 && size <= tolerance::noisy_step;
    if ((is_last || is_solved || is_noise) && sample.standing.is_feasible()) {
      if (!is_quadratic && program.is_exact() && leave_false_minimum(program, sample, limits)) {
        last_size = 0;
        continue;
      }
      minimum.is_converged = !model_.slopes().is_rough && limits.reason() == Stop::none;
      minimum.is_strict = model_.is_strict(program, limits);
      return;
    }
    // A kink that keeps cutting steps short is better left to a search without slopes. In one
    // variable, once is enough.
    stumbles = share < stumbling_share ? stumbles + 1 : 0;
    const bool is_at_kink =
        stumbles > most_stumbles || (program.size() == 1 && share < 1 && model_.slopes().is_rough);
    if (share == 0 || (is_at_kink && sample.standing.is_feasible())) {
      if (sample.standing.is_feasible() || ++restorations > most_restorations) return;
      if (!restoration_.run(program, sample, limits)) return;
      model_.reset(program);
    }
    if (share == 1) model_.embolden();
    const bool is_crawling = share == 1 && last_size > 0 && size > 0.45 * last_size;
    has_leapt = is_crawling && !has_leapt && extend(program, sample, size / last_size);
    if (sample.point.lpNorm<Eigen::Infinity>() > tolerance::endless) {
      minimum.is_unbounded = sample.standing.is_feasible();
      return;
    }
    last_size = size;
  }
  restoration_.run(program, sample, limits);
}

double Sqp::step_size(const Program& program, const Sample& sample) const {
  double size = 0;
  for (int index = 0; index < program.size(); ++index) {
    const double unit = program.precision_unit(index, sample.point[index]);
    size = std::max(size, std::abs(model_.step()[index]) / unit);
  }
  return size;
}

/// A short step need not mean a minimum: beside a pole, the curvature is so great that all steps
/// are short. At a minimum, no variable can lower the Lagrangian by a much longer move downhill.
bool Sqp::leave_false_minimum(Program& program, Sample& sample, Limits& limits) {
  const auto multipliers = model_.multipliers().head(program.row_count());
  const Slopes& slopes = model_.slopes();
  const double needed =
      tolerance::level * (sample.magnitude + multipliers.cwiseAbs().dot(sample.row_magnitudes));
  for (int index = 0; index < program.size(); ++index) {
    const double here = sample.point[index];
    const double slope = slopes.gradient[index] - slopes.normals.row(index).dot(multipliers);
    const double unit = program.precision_unit(index, here);
    const double room = slope < 0 ? program.upper[index] - here : here - program.lower[index];
    const double shortest =
        std::max(100 * std::abs(model_.step()[index]), tolerance::no_step * unit);
    for (double length = std::min(tolerance::probe * unit, room / 2);
         length > shortest && std::abs(slope) * length > needed; length /= 1000) {
      trial_ = sample;
      trial_.point[index] -= std::copysign(length, slope);
      program.evaluate_in_time(trial_, limits);
      if (!trial_.is_defined) continue;
      const double gain =
          sample.standing.cost - trial_.standing.cost - multipliers.dot(sample.rows - trial_.rows);
      if (gain <= needed) continue;
      std::swap(sample, trial_);
      return true;
    }
  }
  return false;
}

void Sqp::update_penalties(const Program& program) {
  // With no cost to speak of, the rows must count all the same.
  const double scale = model_.cost_scale() > 0 ? model_.cost_scale() : 1;
  for (int row = 0; row < program.row_count(); ++row) {
    const double needed =
        2 * std::abs(model_.multipliers()[row]) + 1e-9 * scale / program.row_units[row];
    penalties_[row] = std::max(needed, (penalties_[row] + needed) / 2);
  }
}

double Sqp::merit(const Program& program, const Sample& sample) const {
  if (!sample.is_defined) return infinity;
  double sum = sample.standing.cost;
  for (int row = 0; row < program.row_count(); ++row) {
    sum += penalties_[row] * program.excess(row, sample.rows[row]);
  }
  return sum;
}

void Sqp::try_step(Program& program, const Sample& sample, const Vector& step, double length) {
  trial_.context = sample.context;
  trial_.point = sample.point + length * step;
  program.clip(trial_.point);
  program.evaluate(trial_);
}

double Sqp::search_line(Program& program, Sample& sample, Limits& limits) {
  update_penalties(program);
  const double start = merit(program, sample);
  const double slope =
      std::min(0.0, model_.slopes().gradient.dot(model_.step()) - (start - sample.standing.cost));
  const double noise =
      tolerance::evaluation * (sample.magnitude + penalties_.dot(sample.row_magnitudes));
  const auto accept = [&](double length) {
    const double allowed = sufficient_decrease * length * slope + (length == 1 ? noise : 0);
    if (merit(program, trial_) - start > allowed) return false;
    std::swap(sample, trial_);
    return true;
  };
  double length = 1;
  for (int backtracks = 0; backtracks < most_backtracks; ++backtracks) {
    try_step(program, sample, model_.step(), length);
    if (accept(length)) return length;
    const double rise = merit(program, trial_) - start - length * slope;
    if (backtracks == 0 && trial_.is_defined && !trial_.standing.is_feasible() &&
        model_.correct(sample, trial_, corrected_, limits)) {
      try_step(program, sample, corrected_, 1);
      if (accept(1)) return 1;
    }
    if (-length * slope <= noise) break;
    length *= std::clamp(-length * slope / (2 * rise), 0.1, 0.5);
  }
  return 0;
}

/// Newton's method crawls into a flat minimum, each step a fixed `ratio` of the last: leap to where
/// they lead. Down an exponential or an endless slope they do not shrink: go on doubling.
bool Sqp::extend(Program& program, Sample& sample, double ratio) {
  const bool converges = ratio < 0.95;
  bool has_moved = false;
  for (double length = converges ? ratio / (1 - ratio) : 1; length < 1e9; length *= 2) {
    if (!sample.standing.is_feasible()) break;
    try_step(program, sample, model_.step(), length);
    const double needed = sample.standing.cost - tolerance::evaluation * sample.magnitude;
    if (!trial_.standing.is_feasible() || trial_.standing.cost >= needed) break;
    std::swap(sample, trial_);
    has_moved = true;
    if (converges) break;
  }
  return has_moved;
}

}  // namespace stackelberg::nlp
