#include <algorithm>
#include <cmath>

#include "problem/functions.hpp"

namespace stackelberg {

inline Partials Functions::partials_of(const Step& step) const {
  const double left = values_[step.left];
  const double right = values_[step.right];
  if (step.operation == Operation::power && !step.is_right_free) {
    return fixed_power_partials(left, right);
  }
  Partials local = partials(step.operation, left, right, values_[step.target]);
  if (!step.is_left_free) local.left = local.left_left = local.left_right = 0;
  if (!step.is_right_free) local.right = local.right_right = local.left_right = 0;
  return local;
}

Curve Functions::curve(int function) {
  curves_.front() = {1, 0};
  for (const Step& step : steps_) {
    const Partials local = partials_of(step);
    const auto [left, left_bend] = curves_[step.left];
    const auto [right, right_bend] = curves_[step.right];
    curves_[step.target] = {local.left * left + local.right * right,
                            local.left * left_bend + local.right * right_bend +
                                (local.left_left * left + 2 * local.left_right * right) * left +
                                local.right_right * right * right};
  }
  Curve sum;
  for (const auto* terms : {&outputs_[function].linear, &outputs_[function].nodes}) {
    for (const auto& [slot, weight] : *terms) {
      sum.slope += weight * curves_[slot].slope;
      sum.curvature += weight * curves_[slot].curvature;
    }
  }
  return sum;
}

void Functions::prepare_derivatives() {
  for (int index = 0; index < count(steps_); ++index) partials_[index] = partials_of(steps_[index]);
}

void Functions::gradient(int function, double* result) {
  const Output& output = outputs_[function];
  std::fill_n(adjoints_.begin(), free_count_, 0);
  for (const int index : output.steps) adjoints_[steps_[index].target] = 0;
  for (const auto& [slot, weight] : output.linear) adjoints_[slot] += weight;
  for (const auto& [slot, weight] : output.nodes) adjoints_[slot] += weight;
  for (const int index : output.steps) {
    const Step& step = steps_[index];
    adjoints_[step.left] += adjoints_[step.target] * partials_[index].left;
    adjoints_[step.right] += adjoints_[step.target] * partials_[index].right;
  }
  std::copy_n(adjoints_.begin(), free_count_, result);
}

void Functions::hessian(const double* weights, double* result, Limits& limits) {
  // A short sweep takes hardly longer than a look at the clock.
  constexpr int long_sweep = 200;
  seed(weights);
  for (int column = 0; column < free_count_; ++column, result += free_count_) {
    if (count(steps_) >= long_sweep && limits.reached()) {
      std::fill_n(result, free_count_, std::nan(""));
    } else {
      hessian_column(column, result);
    }
  }
}

void Functions::seed(const double* weights) {
  std::fill(adjoints_.begin(), adjoints_.end(), 0);
  for (int function = 0; function < size(); ++function) {
    for (const auto& [slot, weight] : outputs_[function].nodes) {
      adjoints_[slot] += weights[function] * weight;
    }
  }
  for (int index = count(steps_) - 1; index >= 0; --index) {
    const Step& step = steps_[index];
    adjoints_[step.left] += adjoints_[step.target] * partials_[index].left;
    adjoints_[step.right] += adjoints_[step.target] * partials_[index].right;
  }
}

void Functions::hessian_column(int column, double* result) {
  tangents_[column] = 1;
  std::fill_n(adjoint_tangents_.begin(), free_count_, 0);
  for (int index = 0; index < count(steps_); ++index) {
    const Step& step = steps_[index];
    tangents_[step.target] = partials_[index].left * tangents_[step.left] +
                             partials_[index].right * tangents_[step.right];
    adjoint_tangents_[step.target] = 0;
  }
  for (int index = count(steps_) - 1; index >= 0; --index) {
    const Step& step = steps_[index];
    const Partials& local = partials_[index];
    const double left = adjoints_[step.target] * tangents_[step.left];
    const double right = adjoints_[step.target] * tangents_[step.right];
    const double carried = adjoint_tangents_[step.target];
    adjoint_tangents_[step.left] +=
        carried * local.left + left * local.left_left + right * local.left_right;
    adjoint_tangents_[step.right] +=
        carried * local.right + left * local.left_right + right * local.right_right;
  }
  tangents_[column] = 0;
  std::copy_n(adjoint_tangents_.begin(), free_count_, result);
}

}  // namespace stackelberg
