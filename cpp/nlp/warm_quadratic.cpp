#include "nlp/warm_quadratic.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stackelberg::nlp {
namespace {

// Penalties and damping are in units of the Hessian's largest entry.
constexpr double first_penalty = 1;
constexpr double last_penalty = 1e5;
constexpr double penalty_growth = 10;
constexpr double flat_damping = 1e-7;
/// A hard penalty suits a small change in the data. After so many steps, the change was not small.
constexpr int most_warm_steps = 3;
constexpr int most_newton_steps = 400;

SparseRows nonzeros_of(const Matrix& symmetric) {
  SparseRows rows;
  SparseVector terms;
  for (int column = 0; column < symmetric.cols(); ++column) {
    terms.clear();
    for (int row = 0; row < symmetric.rows(); ++row) {
      if (symmetric(row, column) != 0) terms.push_back({row, symmetric(row, column)});
    }
    rows.append(terms);
  }
  return rows;
}

double size_of_terms(SparseView terms, const std::vector<double>& point) {
  double size = 0;
  for (const auto& [variable, value] : terms) size += std::abs(value * point[variable]);
  return size;
}

}  // namespace

WarmQuadratic::WarmQuadratic(SparseRows rows, int size)
    : gradient(size), lower(rows.size()), upper(rows.size()), rows_(std::move(rows)) {
  damping_ = point_ = slopes_ = slope_sizes_ = slope_noises_ = gradient;
  multipliers_ = shifted_ = row_sizes_ = pulls_ = weights_ = lower;
  for (int row = 0; row < count(rows_); ++row) {
    double squares = 0;
    for (const Entry& term : rows_[row]) squares += term.value * term.value;
    row_weights_.push_back(1 / squares);
  }
}

bool WarmQuadratic::set_hessian(const Matrix& hessian, Limits& limits) {
  curvature_ = hessian.diagonal().maxCoeff();
  if (!hessian.allFinite() || curvature_ <= 0) return false;
  hessian_ = nonzeros_of(hessian);
  factors_ = OrderedCholesky(hessian_, rows_);
  has_factors_ = false;
  pinning_weights_.clear();
  std::fill(weights_.begin(), weights_.end(), 0);
  std::fill(damping_.begin(), damping_.end(), 0);
  is_definite_ = factors_.factorise(damping_, weights_, tolerance::faint_curvature, limits);
  if (is_definite_) {
    factored_weights_ = weights_;
    return has_factors_ = true;
  }
  for (int variable = 0; variable < count(point_); ++variable) {
    damping_[variable] = hessian_[variable].empty()
                             ? flat_damping * curvature_
                             : tolerance::flat_form * hessian(variable, variable);
  }
  return factors_.factorise(damping_, weights_, 0, limits);
}

bool WarmQuadratic::solve(Limits& limits) {
  if (iterate(limits)) return is_only_minimum(limits);
  std::fill(point_.begin(), point_.end(), 0);
  std::fill(multipliers_.begin(), multipliers_.end(), 0);
  return false;
}

bool WarmQuadratic::iterate(Limits& limits) {
  penalty_ = last_penalty * curvature_;
  bool is_warm = true;
  measure();
  for (int step = 1; step <= most_newton_steps; ++step) {
    if (!take_newton_step(limits)) return false;
    measure();
    if (is_stationary(tolerance::cancellation, tolerance::evaluation)) {
      const bool is_done =
          has_settled() && (is_stationary(tolerance::level, 0) || was_step_slight());
      multipliers_ = pulls_;
      if (is_done) return true;
      penalty_ = std::min(penalty_growth * penalty_, last_penalty * curvature_);
      is_warm = false;
      measure();
    } else if (is_warm && step == most_warm_steps) {
      penalty_ = first_penalty * curvature_;
      measure();
    }
  }
  return false;
}

void WarmQuadratic::measure() {
  for (int variable = 0; variable < count(point_); ++variable) {
    slopes_[variable] = gradient[variable] + dot(hessian_[variable], point_);
    slope_sizes_[variable] =
        std::abs(gradient[variable]) + size_of_terms(hessian_[variable], point_);
    slope_noises_[variable] = 0;
  }
  for (int row = 0; row < count(rows_); ++row) measure_row(row);
}

void WarmQuadratic::measure_row(int row) {
  shifted_[row] = dot(rows_[row], point_) + multipliers_[row] / penalty(row);
  const double nearest = std::min(std::max(shifted_[row], lower[row]), upper[row]);
  pulls_[row] = penalty(row) * (shifted_[row] - nearest);
  row_sizes_[row] = 1 / std::sqrt(row_weights_[row]);
  if (pulls_[row] == 0) return;
  row_sizes_[row] = std::max(row_sizes_[row], size_of_terms(rows_[row], point_));
  for (const auto& [variable, value] : rows_[row]) {
    slopes_[variable] += pulls_[row] * value;
    slope_sizes_[variable] += std::abs(pulls_[row] * value);
    slope_noises_[variable] += penalty(row) * row_sizes_[row] * std::abs(value);
  }
}

bool WarmQuadratic::is_stationary(double precision, double noise) const {
  for (int variable = 0; variable < count(point_); ++variable) {
    const double allowed = precision * slope_sizes_[variable] + noise * slope_noises_[variable];
    if (!(std::abs(slopes_[variable]) <= allowed)) return false;
  }
  return true;
}

/// Then each row holds, and is tight unless its multiplier is zero.
bool WarmQuadratic::has_settled() const {
  for (int row = 0; row < count(rows_); ++row) {
    const double miss = std::abs(pulls_[row] - multipliers_[row]) / penalty(row);
    if (miss > tolerance::vertex * row_sizes_[row]) return false;
  }
  return true;
}

/// The penalty magnifies rounding in the slopes, but not in the step that they ask for.
bool WarmQuadratic::was_step_slight() const {
  for (int variable = 0; variable < count(point_); ++variable) {
    const double unit = std::max(1.0, std::abs(point_[variable]));
    if (std::abs(step_[variable]) > tolerance::step * unit) return false;
  }
  return true;
}

bool WarmQuadratic::take_newton_step(Limits& limits) {
  if (limits.reached() || !keep_factors_fresh(limits)) return false;
  step_ = slopes_;
  factors_.solve(step_);
  for (double& move : step_) move = -move;
  const double length = best_length();
  for (int variable = 0; variable < count(point_); ++variable)
    point_[variable] += length * step_[variable];
  return std::isfinite(length);
}

bool WarmQuadratic::keep_factors_fresh(Limits& limits) {
  for (int row = 0; row < count(rows_); ++row) weights_[row] = pulls_[row] == 0 ? 0 : penalty(row);
  has_factors_ =
      (has_factors_ && update_factors()) || factors_.factorise(damping_, weights_, 0, limits);
  factored_weights_ = weights_;
  return has_factors_;
}

/// False if it is quicker or safer to start afresh. Rows enter before others leave.
bool WarmQuadratic::update_factors() {
  int changes = 0;
  for (int row = 0; row < count(rows_); ++row)
    changes += weights_[row] == factored_weights_[row] ? 0 : 1;
  if (changes > count(point_) / 4) return false;
  for (const double sign : {1.0, -1.0}) {
    for (int row = 0; row < count(rows_); ++row) {
      const double change = weights_[row] - factored_weights_[row];
      if (sign * change > 0 && !factors_.reweigh(row, change)) return false;
    }
  }
  return true;
}

/// Along the step the slope is piecewise linear, and rises. This is where it reaches zero.
double WarmQuadratic::best_length() {
  double slope = 0;
  double curvature = 0;
  for (int variable = 0; variable < count(point_); ++variable) {
    slope += slopes_[variable] * step_[variable];
    curvature += dot(hessian_[variable], step_) * step_[variable];
  }
  if (slope >= 0) return 0;
  breakpoints_.clear();
  for (int row = 0; row < count(rows_); ++row) {
    const double rate = dot(rows_[row], step_);
    if (rate == 0) continue;
    const double bend = penalty(row) * rate * rate;
    const double enters = ((rate > 0 ? lower[row] : upper[row]) - shifted_[row]) / rate;
    const double leaves = ((rate > 0 ? upper[row] : lower[row]) - shifted_[row]) / rate;
    if (enters > 0 || leaves <= 0) curvature += bend;
    if (enters > 0) breakpoints_.push_back({enters, -bend});
    if (leaves > 0 && leaves < infinity) breakpoints_.push_back({leaves, bend});
  }
  std::sort(breakpoints_.begin(), breakpoints_.end(),
            [](Breakpoint one, Breakpoint other) { return one.length < other.length; });
  double length = 0;
  for (const Breakpoint& next : breakpoints_) {
    const double there = slope + curvature * (next.length - length);
    if (there >= 0) break;
    slope = there;
    length = next.length;
    curvature += next.curvature;
  }
  return curvature > 0 ? length - slope / curvature : infinity;
}

/// The cost must bend in every direction that the rows with a clear multiplier leave open.
bool WarmQuadratic::is_only_minimum(Limits& limits) {
  if (is_definite_) return true;
  const double scale =
      std::max(curvature_, *std::max_element(slope_sizes_.begin(), slope_sizes_.end()));
  for (int row = 0; row < count(rows_); ++row) {
    const double force = std::abs(pulls_[row]) / std::sqrt(row_weights_[row]);
    const bool holds = lower[row] == upper[row] || force > tolerance::level * scale;
    weights_[row] = holds ? curvature_ * row_weights_[row] : 0;
  }
  if (!pinning_weights_.empty() && weights_ == pinning_weights_) return true;
  has_factors_ = false;
  const std::vector<double> undamped(point_.size());
  if (!factors_.factorise(undamped, weights_, tolerance::faint_curvature, limits)) return false;
  pinning_weights_ = weights_;
  return true;
}

}  // namespace stackelberg::nlp
