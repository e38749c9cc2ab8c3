#include <algorithm>

#include "problem/functions.hpp"

namespace stackelberg {

void Functions::prepare_derivatives() {
  for (int index = 0; index < count(steps_); ++index) {
    const Step& step = steps_[index];
    Partials& local = partials_[index];
    const double left = values_[step.left];
    const double right = values_[step.right];
    // Most powers are squares, and a fixed exponent spares them a logarithm.
    const bool is_square =
        step.operation == Operation::power && right == 2 && !is_free_[step.right];
    local = is_square ? Partials{2 * left, 0, 2, 0, 0}
                      : partials(step.operation, left, right, values_[step.target]);
    if (!is_free_[step.left]) local.left = local.left_left = local.left_right = 0;
    if (!is_free_[step.right]) local.right = local.right_right = local.left_right = 0;
  }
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

void Functions::hessian(const double* weights, double* result) {
  seed(weights);
  for (int column = 0; column < free_count_; ++column, result += free_count_) {
    hessian_column(column, result);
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
