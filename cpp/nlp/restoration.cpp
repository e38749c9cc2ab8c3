#include "nlp/restoration.hpp"

#include <cmath>
#include <utility>

#include "nlp/cholesky.hpp"

namespace stackelberg::nlp {
namespace {

constexpr int most_steps = 50;
constexpr int most_halvings = 12;
/// A step that leaves more than this share of the squared excess has stalled.
constexpr double stalled = 0.999;

double squared_excess(const Program& program, const Sample& sample) {
  if (!sample.is_defined) return infinity;
  double sum = 0;
  for (int row = 0; row < program.row_count(); ++row) {
    const double excess = program.excess(row, sample.rows[row]) / program.row_units[row];
    sum += excess * excess;
  }
  return sum;
}

}  // namespace

bool Restoration::run(Program& program, Sample& sample, Limits& limits) {
  const auto search_along_step = [&](double excess) {
    trial_ = sample;
    for (int halvings = 0; halvings < most_halvings; ++halvings) {
      trial_.point = sample.point + std::ldexp(1.0, -halvings) * solver_.solution();
      program.clip(trial_.point);
      program.evaluate_in_time(trial_, limits);
      if (squared_excess(program, trial_) < stalled * excess) return true;
    }
    return false;
  };
  for (int step = 0; step < most_steps && !limits.reached(); ++step) {
    if (sample.standing.is_feasible() || !sample.is_defined) break;
    program.differentiate(sample, slopes_);
    if (!slopes_.normals.allFinite()) break;
    const double excess = squared_excess(program, sample);
    const bool has_moved =
        (shortest_step(program, sample, limits) && search_along_step(excess)) ||
        (least_squares_step(program, sample, limits) && search_along_step(excess));
    if (!has_moved) break;
    std::swap(sample, trial_);
  }
  return sample.standing.is_feasible();
}

bool Restoration::shortest_step(const Program& program, const Sample& sample, Limits& limits) {
  reach_.resize(program.size());
  for (int index = 0; index < program.size(); ++index) {
    const double width = program.upper[index] - program.lower[index];
    reach_[index] =
        width > 0 && width < infinity ? width : program.reach(index, sample.point[index]);
  }
  quadratic_.linearise(program, sample, slopes_);
  quadratic_.factor = reach_.cwiseInverse().asDiagonal();
  quadratic_.gradient.setZero(program.size());
  return solver_.solve(quadratic_, limits);
}

/// A Levenberg-Marquardt step on the broken rows, within the bounds.
bool Restoration::least_squares_step(const Program& program, const Sample& sample, Limits& limits) {
  const int rows = program.row_count();
  hessian_.setZero(program.size(), program.size());
  for (int row = 0; row < rows; ++row) {
    const double needed = std::clamp(0.0, quadratic_.lower[row], quadratic_.upper[row]);
    if (needed == 0) continue;
    if (must_stop(program.size(), limits)) return false;
    const double weight = 1 / (program.row_units[row] * program.row_units[row]);
    const auto normal = slopes_.normals.col(row);
    hessian_ += weight * normal.lazyProduct(normal.transpose());
    quadratic_.gradient -= weight * needed * normal;
  }
  hessian_.diagonal() *= 1 + 1e-6;
  hessian_.diagonal() += squared_excess(program, sample) * reach_.cwiseAbs2().cwiseInverse();
  quadratic_.lower.head(rows).setConstant(-infinity);
  quadratic_.upper.head(rows).setConstant(infinity);
  return cholesky(hessian_, 0, 0, quadratic_.factor, limits) && solver_.solve(quadratic_, limits);
}

}  // namespace stackelberg::nlp
