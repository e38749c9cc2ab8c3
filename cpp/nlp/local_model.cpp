#include "nlp/local_model.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "nlp/cholesky.hpp"

namespace stackelberg::nlp {

void LocalModel::reset(const Program& program) {
  multipliers_.setZero(program.row_count() + program.size());
  least_curvature_ = 1e-3;
  updates_ = -1;
}

bool LocalModel::build(Program& program, const Sample& sample, Limits& limits) {
  std::swap(slopes_, previous_slopes_);
  program.differentiate(sample, slopes_);
  if (!slopes_.gradient.allFinite() || !slopes_.normals.allFinite()) return false;
  reach_.resize(program.size());
  for (int index = 0; index < program.size(); ++index) {
    reach_[index] = program.reach(index, sample.point[index]);
  }
  if (program.is_exact()) {
    program.hessian(multipliers_, hessian_, limits);
  } else {
    update_curvature(sample);
  }
  quadratic_.linearise(program, sample, slopes_);
  return hessian_.allFinite();
}

void LocalModel::update_curvature(const Sample& sample) {
  if (++updates_ == 0) {
    // The first step goes a tenth of the reach, unless a clear curvature was measured.
    const double change = slopes_.gradient.cwiseProduct(reach_).norm();
    hessian_ = (10 * (change > 0 ? change : 1) * reach_.cwiseAbs2().cwiseInverse()).asDiagonal();
    for (int index = 0; index < slopes_.curvatures.size() && !slopes_.is_rough; ++index) {
      const double measured = slopes_.curvatures[index];
      if (measured > hessian_(index, index) / 10) hessian_(index, index) = measured;
    }
    previous_point_ = sample.point;
    return;
  }
  const Vector move = sample.point - std::exchange(previous_point_, sample.point);
  Vector change = slopes_.gradient - previous_slopes_.gradient -
                  (slopes_.normals - previous_slopes_.normals)
                      .lazyProduct(multipliers_.head(slopes_.normals.cols()));
  const double seen = move.dot(change);
  const double guessed = move.dot(hessian_.lazyProduct(move));
  if (!(guessed > 0)) return;
  if (updates_ == 1 && seen > 0) hessian_ *= seen / guessed;
  const Vector expected = hessian_.lazyProduct(move);
  const double modelled = move.dot(expected);
  if (seen < 0.2 * modelled) {
    const double share = 0.8 * modelled / (modelled - seen);
    change = share * change + (1 - share) * expected;
  }
  hessian_ += change.lazyProduct(change.transpose()) / move.dot(change) -
              expected.lazyProduct(expected.transpose()) / modelled;
}

/// Brings the Hessian's diagonal to 1, after raising it where a variable has almost no curvature.
void LocalModel::scale_curvature() {
  const auto size = reach_.size();
  const double slope = slopes_.gradient.cwiseProduct(reach_).lpNorm<Eigen::Infinity>();
  scaled_ = reach_.asDiagonal() * hessian_ * reach_.asDiagonal();
  cost_scale_ = slope + scaled_.lpNorm<Eigen::Infinity>();
  const double least = std::max(least_curvature_ * slope, 1e-24 * cost_scale_);
  scales_.resize(size);
  is_faithful_ = true;
  for (int index = 0; index < size; ++index) {
    double& diagonal = scaled_(index, index);
    if (std::abs(diagonal) <= least) {
      const double coupling = scaled_.col(index).lpNorm<Eigen::Infinity>();
      diagonal = cost_scale_ > 0 ? std::max(least, 1e-6 * coupling) : 1;
      is_faithful_ = false;
    }
    scales_[index] = 1 / std::sqrt(std::abs(diagonal));
  }
  scaled_ = scales_.asDiagonal() * scaled_ * scales_.asDiagonal();
  scales_.array() *= reach_.array();
}

void LocalModel::stiffen_active_constraints(double stiffness, Limits& limits) {
  const auto rows = slopes_.normals.cols();
  for (int index = 0; index < multipliers_.size(); ++index) {
    const bool is_equality = quadratic_.lower[index] == quadratic_.upper[index];
    if (multipliers_[index] == 0 && !is_equality) continue;
    if (must_stop(scales_.size(), limits)) return;
    if (index < rows) {
      normal_ = slopes_.normals.col(index).cwiseProduct(scales_);
    } else {
      normal_ = scales_[index - rows] * Vector::Unit(scales_.size(), index - rows);
    }
    const double length = normal_.norm();
    const double residual =
        multipliers_[index] > 0 ? quadratic_.lower[index] : quadratic_.upper[index];
    // A constraint that a short step has left behind must not pull the next one back.
    const bool has_room = multipliers_[index] > 0 ? residual < 0 : residual > 0;
    if (length == 0 ||
        (!is_equality && has_room && std::abs(residual) > 1e9 * quadratic_.slack[index])) {
      continue;
    }
    normal_ /= length;
    scaled_ += stiffness * normal_.lazyProduct(normal_.transpose());
    quadratic_.gradient -= stiffness * residual / length * normal_.cwiseQuotient(scales_);
  }
}

bool LocalModel::factorise(Limits& limits) {
  Matrix& factor = quadratic_.factor;
  bool is_positive = cholesky(scaled_, 0, tolerance::curvature, factor, limits);
  if (!is_positive) {
    is_faithful_ = false;
    // Eliminating a free variable takes the square of its coupling off an active one's curvature.
    const double coupling = std::max(1.0, scaled_.lpNorm<Eigen::Infinity>());
    stiffen_active_constraints(100 * coupling * coupling, limits);
    is_positive = cholesky(scaled_, 0, tolerance::curvature, factor, limits);
  }
  for (double shift = 1e-8; !is_positive && shift < 1e30; shift *= shift < 1e-2 ? 100 : 3) {
    if (must_stop(scales_.size(), limits)) return false;
    is_positive = cholesky(scaled_, shift, shift / 2, factor, limits);
  }
  factor.array().rowwise() /= scales_.transpose().array();
  return is_positive;
}

bool LocalModel::minimise(Limits& limits) {
  quadratic_.gradient = slopes_.gradient;
  scale_curvature();
  if (!factorise(limits) || !solver_.solve(quadratic_, limits)) return false;
  step_ = solver_.solution();
  multipliers_ = solver_.multipliers();
  return true;
}

double LocalModel::cost_scale_at_rest() const {
  const auto rows = slopes_.normals.cols();
  const auto is_pressed = [&](int index) {
    return slopes_.gradient[index] != 0 &&
           (multipliers_[rows + index] != 0 || hessian_(index, index) < 0);
  };
  double curvature = 0;
  for (int one = 0; one < reach_.size(); ++one) {
    if (is_pressed(one)) continue;
    for (int other = 0; other <= one; ++other) {
      if (is_pressed(other)) continue;
      curvature = std::max(curvature, std::abs(reach_[one] * hessian_(other, one) * reach_[other]));
    }
  }
  return slopes_.gradient.cwiseProduct(reach_).lpNorm<Eigen::Infinity>() + curvature;
}

bool LocalModel::correct(const Sample& sample, const Sample& trial, Vector& step, Limits& limits) {
  const auto rows = sample.rows.size();
  normal_ = trial.rows - sample.rows - slopes_.normals.transpose().lazyProduct(step_);
  quadratic_.lower.head(rows) -= normal_;
  quadratic_.upper.head(rows) -= normal_;
  if (!solver_.solve(quadratic_, limits)) return false;
  step = solver_.solution();
  return true;
}

bool LocalModel::is_strict(Program& program, Limits& limits) {
  if (program.is_exact() && program.row_count() > 0)
    program.hessian(multipliers_, hessian_, limits);
  const auto rows = slopes_.normals.cols();
  scaled_ = reach_.asDiagonal() * hessian_ * reach_.asDiagonal();
  for (int index = 0; index < multipliers_.size(); ++index) {
    if (index < rows) {
      normal_ = slopes_.normals.col(index).cwiseProduct(reach_);
    } else {
      normal_ = reach_[index - rows] * Vector::Unit(reach_.size(), index - rows);
    }
    const double length = normal_.norm();
    const bool holds = quadratic_.lower[index] == quadratic_.upper[index] ||
                       std::abs(multipliers_[index]) * length > tolerance::level * cost_scale_;
    if (!holds || length == 0) continue;
    if (must_stop(reach_.size(), limits)) return false;
    normal_ /= length;
    scaled_ += 100 * cost_scale_ * normal_.lazyProduct(normal_.transpose());
  }
  return cholesky(scaled_, 0, tolerance::level * cost_scale_, quadratic_.factor, limits);
}

}  // namespace stackelberg::nlp
