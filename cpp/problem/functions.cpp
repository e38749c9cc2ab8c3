// Compiling and evaluating. Derivatives are in derivatives.cpp, and shapes in shapes.cpp.
#include "problem/functions.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/tolerances.hpp"
#include "lp/kernels.hpp"

namespace stackelberg {
namespace {

/// A dense product pays from so many terms, if they fill this share of its matrix.
constexpr std::size_t least_dense_terms = 64;
constexpr double least_density = 0.25;

std::vector<int> other_variables(const Tape& tape, const std::vector<Formula>& formulas,
                                 const std::vector<int>& free) {
  std::vector<int> others;
  for (const Formula& formula : formulas) {
    for (const int variable : variables_in(tape, formula)) {
      if (place_in(free, variable) < 0) others.push_back(variable);
    }
  }
  return distinct(std::move(others));
}

std::vector<int> all_nodes(const Tape& tape, const std::vector<Formula>& formulas) {
  std::vector<int> roots;
  for (const Formula& formula : formulas) {
    for (const Entry& term : formula.nodes) roots.push_back(term.index);
  }
  return nodes_under(tape, std::move(roots));
}

}  // namespace

Functions::Functions(const Tape& tape, const std::vector<Formula>& formulas,
                     const std::vector<int>& free)
    : free_count_(count(free)), inputs_(other_variables(tape, formulas, free)) {
  const std::vector<int> nodes = all_nodes(tape, formulas);
  const int zero = free_count_ + count(inputs_);
  values_.resize(zero + 1 + nodes.size());
  is_free_.resize(values_.size());
  is_constant_.resize(values_.size());
  std::fill_n(is_free_.begin(), free_count_, true);

  const auto variable_slot = [&](int variable) {
    const int place = place_in(free, variable);
    return place >= 0 ? place : free_count_ + place_in(inputs_, variable);
  };
  const auto slot = [&](int node) {
    if (node == no_node) return zero;
    if (tape[node].operation == Operation::variable) return variable_slot(tape[node].left);
    return zero + 1 + place_in(nodes, node);
  };

  std::vector<int> step_at(values_.size(), -1);
  for (const int index : nodes) {
    const TapeNode& node = tape[index];
    if (node.operation == Operation::constant) {
      values_[slot(index)] = node.number;
      is_constant_[slot(index)] = true;
    }
    if (operand_count(node.operation) == 0) continue;
    const int left = slot(node.left);
    const int right = slot(node.right);
    const Step step{node.operation, slot(index), left, right, is_free_[left], is_free_[right]};
    is_free_[step.target] = step.is_left_free || step.is_right_free;
    if (is_free_[step.target]) step_at[step.target] = count(steps_);
    (is_free_[step.target] ? steps_ : fixed_steps_).push_back(step);
  }

  for (const Formula& formula : formulas) {
    Output& output = outputs_.emplace_back();
    output.constant = formula.constant;
    const auto add = [&](int at, double weight, SparseVector& free_terms) {
      (is_free_[at] ? free_terms : output.fixed).push_back({at, weight});
      if (is_free_[at]) output.unit = std::max(output.unit, std::abs(weight));
    };
    for (const auto& [variable, value] : formula.linear) {
      add(variable_slot(variable), value, output.linear);
    }
    for (const auto& [node, weight] : formula.nodes) add(slot(node), weight, output.nodes);
    if (output.unit == 0) output.unit = 1;
    for (const int node : nodes_under(tape, indices(formula.nodes))) {
      if (step_at[slot(node)] >= 0) output.steps.push_back(step_at[slot(node)]);
    }
    std::reverse(output.steps.begin(), output.steps.end());
  }
  pack_input_weights();
  partials_.resize(steps_.size());
  adjoints_ = tangents_ = adjoint_tangents_ = std::vector<double>(values_.size());
  if (free_count_ == 1) curves_.resize(values_.size());
}

void Functions::pack_input_weights() {
  input_sums_.resize(outputs_.size());
  const std::size_t cells = outputs_.size() * inputs_.size();
  std::size_t terms = 0;
  for (const Output& output : outputs_) terms += output.fixed.size();
  if (terms < least_dense_terms || terms < least_density * cells) return;
  std::vector<double> weights(cells);
  for (int function = 0; function < size(); ++function) {
    SparseVector& fixed = outputs_[function].fixed;
    for (const Entry& term : std::exchange(fixed, {})) {
      const int input = term.index - free_count_;
      if (input < count(inputs_)) {
        weights[function * inputs_.size() + input] += term.value;
      } else {
        fixed.push_back(term);
      }
    }
  }
  input_weights_ = std::make_shared<const std::vector<double>>(std::move(weights));
}

void Functions::run(const std::vector<Step>& steps) {
  for (const Step& step : steps) {
    const double value = apply(step.operation, values_[step.left], values_[step.right]);
    // An overflow must not vanish again, as in 1 / exp(1000).
    values_[step.target] = std::isinf(value) ? std::nan("") : value;
  }
}

void Functions::fix(const Point& point) {
  for (int input = 0; input < count(inputs_); ++input) {
    values_[free_count_ + input] = point[inputs_[input]];
  }
  run(fixed_steps_);
  if (input_weights_) {
    lp::kernels().multiply({input_weights_->data(), count(inputs_), size()}, &values_[free_count_],
                           input_sums_.data());
  }
  for (int function = 0; function < size(); ++function) {
    Output& output = outputs_[function];
    output.fixed_part = output.constant + input_sums_[function] + dot(output.fixed, values_);
  }
}

void Functions::move_to(const double* free) {
  std::copy_n(free, free_count_, values_.begin());
  run(steps_);
}

double Functions::free_part(int function) const {
  return dot(outputs_[function].linear, values_) + dot(outputs_[function].nodes, values_);
}

double Functions::magnitude(int function) const {
  double sum = 0;
  for (const auto* terms : {&outputs_[function].linear, &outputs_[function].nodes}) {
    for (const auto& [slot, weight] : *terms) sum += std::abs(weight * values_[slot]);
  }
  return sum;
}

bool Functions::is_near_kink() const {
  return std::any_of(steps_.begin(), steps_.end(), [&](const Step& step) {
    const bool has_kink = step.operation == Operation::abs ||
                          step.operation == Operation::minimum ||
                          step.operation == Operation::maximum;
    const double left = values_[step.left];
    return has_kink &&
           std::abs(left - values_[step.right]) <= tolerance::kink * std::max(1.0, std::abs(left));
  });
}

}  // namespace stackelberg
