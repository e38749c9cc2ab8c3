#include "nlp/quadratic.hpp"

#include <algorithm>
#include <cmath>

#include "base/sparse.hpp"
#include "nlp/cholesky.hpp"

namespace stackelberg::nlp {

void QuadraticProgram::linearise(const Program& program, const Sample& sample,
                                 const Slopes& slopes) {
  const int rows = program.row_count();
  normals = slopes.normals;
  for (Vector* each : {&lower, &upper, &slack}) each->resize(rows + program.size());
  for (int row = 0; row < rows; ++row) {
    lower[row] = program.row_lower[row] - sample.rows[row];
    upper[row] = program.row_upper[row] - sample.rows[row];
    slack[row] = tolerance::quadratic_row * sample.row_magnitudes[row];
  }
  for (int index = 0; index < program.size(); ++index) {
    const double value = sample.point[index];
    lower[rows + index] = program.lower[index] - value;
    upper[rows + index] = program.upper[index] - value;
    slack[rows + index] = tolerance::quadratic_row * program.precision_unit(index, value);
  }
}

bool QuadraticSolver::solve(const QuadraticProgram& program, Limits& limits) {
  const auto size = program.gradient.size();
  const auto rows = program.normals.cols();
  solution_ = -program.gradient;
  solve_transposed(program.factor, solution_);
  solve_upper(program.factor, size, solution_);
  multipliers_.setZero(rows + size);
  norms_.setOnes(rows + size);
  for (int row = 0; row < rows; ++row) norms_[row] = program.normals.col(row).norm();
  active_.clear();
  is_settled_.assign(rows + size, 0);

  for (int round = 0; round < 10 * (rows + size) + 10; ++round) {
    const Active violated = most_violated(program);
    if (violated.index < 0) {
      for (const Active& each : active_) multipliers_[each.index] = each.sign * each.multiplier;
      return solution_.allFinite();
    }
    if (round == 0) {
      basis_.setIdentity(size, size);
      for (int column = 0; column < size && !must_stop(size, limits); ++column) {
        solve_upper(program.factor, column + 1, basis_.col(column));
      }
      triangle_.resize(size, size);
    }
    if (must_stop(size, limits) || !enforce(program, violated)) return false;
  }
  return false;
}

double QuadraticSolver::shortfall(const QuadraticProgram& program, const Active& constraint) const {
  const int index = constraint.index;
  const auto rows = program.normals.cols();
  const double value =
      index < rows ? program.normals.col(index).dot(solution_) : solution_[index - rows];
  return constraint.sign > 0 ? program.lower[index] - value : value - program.upper[index];
}

QuadraticSolver::Active QuadraticSolver::most_violated(const QuadraticProgram& program) const {
  Active worst;
  double farthest = 0;
  for (int index = 0; index < count(is_settled_); ++index) {
    if (is_settled_[index] != 0) continue;
    for (const double sign : {1.0, -1.0}) {
      if (std::isinf(sign > 0 ? program.lower[index] : program.upper[index])) continue;
      const double amount = shortfall(program, {index, sign, 0});
      if (amount <= program.slack[index] || amount <= farthest * norms_[index]) continue;
      farthest = norms_[index] > 0 ? amount / norms_[index] : infinity;
      worst = {index, sign, 0};
    }
  }
  return worst;
}

/// Moves until the constraint holds, dropping each active one whose multiplier reaches zero.
bool QuadraticSolver::enforce(const QuadraticProgram& program, Active constraint) {
  const auto rows = program.normals.cols();
  while (true) {
    const int used = count(active_);
    const auto spare = solution_.size() - used;
    if (constraint.index < rows) {
      image_ = basis_.transpose().lazyProduct(program.normals.col(constraint.index));
    } else {
      image_ = basis_.row(constraint.index - rows).transpose();
    }
    image_ *= constraint.sign;
    dual_step_ = image_;
    solve_upper(triangle_, used, dual_step_);

    const double amount = shortfall(program, constraint);
    const double room = image_.tail(spare).squaredNorm();
    const bool is_dependent = room <= tolerance::dependence * image_.squaredNorm();
    if (is_dependent && constraint.multiplier == 0 &&
        amount <= tolerance::forgiven_slacks * program.slack[constraint.index]) {
      is_settled_[constraint.index] = 1;
      return true;
    }
    double step = is_dependent ? infinity : std::max(0.0, amount) / room;
    int blocking = -1;
    for (int place = 0; place < used; ++place) {
      if (dual_step_[place] <= 0 || active_[place].multiplier >= step * dual_step_[place]) continue;
      step = active_[place].multiplier / dual_step_[place];
      blocking = place;
    }
    if (!std::isfinite(step)) return false;

    if (!is_dependent) solution_ += step * basis_.rightCols(spare).lazyProduct(image_.tail(spare));
    for (int place = 0; place < used; ++place) {
      active_[place].multiplier =
          std::max(0.0, active_[place].multiplier - step * dual_step_[place]);
    }
    constraint.multiplier += step;
    if (blocking < 0) break;
    drop(blocking);
  }
  add(constraint);
  return true;
}

void QuadraticSolver::rotate(int column, double& first, double& second, double& cosine,
                             double& sine) {
  const double length = std::sqrt(first * first + second * second);
  cosine = length > 0 ? first / length : 1;
  sine = length > 0 ? second / length : 0;
  if (sine == 0 && cosine == 1) return;
  first = length;
  second = 0;
  for (int row = 0; row < basis_.rows(); ++row) {
    const double left = basis_(row, column);
    basis_(row, column) = cosine * left + sine * basis_(row, column + 1);
    basis_(row, column + 1) = cosine * basis_(row, column + 1) - sine * left;
  }
}

void QuadraticSolver::add(const Active& constraint) {
  const int used = count(active_);
  double cosine = 0;
  double sine = 0;
  for (int column = count(image_) - 2; column >= used; --column) {
    rotate(column, image_[column], image_[column + 1], cosine, sine);
  }
  triangle_.col(used) = image_;
  active_.push_back(constraint);
  is_settled_[constraint.index] = 1;
}

void QuadraticSolver::drop(int place) {
  active_.erase(active_.begin() + place);
  std::fill(is_settled_.begin(), is_settled_.end(), 0);
  for (const Active& each : active_) is_settled_[each.index] = 1;
  const int used = count(active_);
  for (int column = place; column < used; ++column)
    triangle_.col(column) = triangle_.col(column + 1);
  for (int row = place; row < used; ++row) {
    double cosine = 0;
    double sine = 0;
    rotate(row, triangle_(row, row), triangle_(row + 1, row), cosine, sine);
    for (int column = row + 1; column < used; ++column) {
      const double above = triangle_(row, column);
      triangle_(row, column) = cosine * above + sine * triangle_(row + 1, column);
      triangle_(row + 1, column) = cosine * triangle_(row + 1, column) - sine * above;
    }
  }
}

}  // namespace stackelberg::nlp
