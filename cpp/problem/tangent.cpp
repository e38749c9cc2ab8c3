#include "problem/tangent.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include "base/tolerances.hpp"
#include "problem/feasibility.hpp"
#include "problem/quadratic.hpp"

namespace stackelberg {
namespace {

void add_multiple(SparseView terms, double weight, SparseVector& sum) {
  if (weight == 0) return;
  for (const auto& [variable, value] : terms) sum.push_back({variable, weight * value});
}

SparseVector merged(SparseVector terms) {
  if (terms.size() < 2) return terms;
  Quadratic sum{0, std::move(terms), {}};
  sum.tidy();
  return std::move(sum.linear);
}

/// A product in which an exact zero outweighs a vertical slope.
double scaled_size(double factor, double size) { return size == 0 ? 0 : std::abs(factor) * size; }

class ReverseSweep {
 public:
  ReverseSweep(const Tape& tape, const Formula& formula, int own_count, const Point& point)
      : tape_(tape), nodes_(nodes_under(tape, indices(formula.nodes))) {
    steps_.reserve(nodes_.size());
    for (const int node : nodes_) steps_.push_back(evaluate(tape[node], own_count, point));
    for (const auto& [variable, value] : formula.linear) {
      if (variable < own_count) slopes_[variable].value = value;
    }
    for (const auto& [node, weight] : formula.nodes) step(node).adjoint.value = weight;
  }

  std::vector<Slope> slopes() {
    for (int place = count(nodes_) - 1; place >= 0; --place) {
      if (steps_[place].is_own) hand_down(tape_[nodes_[place]], steps_[place]);
    }
    std::vector<Slope> found;
    for (auto& [variable, slope] : slopes_) {
      found.push_back({variable, slope.value, slope.rounding, merged(std::move(slope.rates))});
    }
    return found;
  }

 private:
  struct Step {
    double value = 0;
    double rounding = 0;
    bool is_own = false;  ///< Some own variable reaches it.
    Partials local;
    Slope adjoint;
    std::optional<SparseVector> gradient;
  };

  Step& step(int node) { return steps_[place_in(nodes_, node)]; }

  Step evaluate(const TapeNode& node, int own_count, const Point& point) {
    Step next;
    if (operand_count(node.operation) == 0) {
      const bool is_variable = node.operation == Operation::variable;
      next.value = is_variable ? point[node.left] : node.number;
      next.is_own = is_variable && node.left < own_count;
    } else {
      const Step none;
      const Step& left = step(node.left);
      const Step& right = node.right == no_node ? none : step(node.right);
      next.value = apply(node.operation, left.value, right.value);
      next.is_own = left.is_own || right.is_own;
      const bool is_fixed_power =
          node.operation == Operation::power && tape_[node.right].operation == Operation::constant;
      next.local = is_fixed_power ? fixed_power_partials(left.value, right.value)
                                  : partials(node.operation, left.value, right.value, next.value);
      next.rounding = std::max(scaled_size(next.local.left, left.rounding),
                               scaled_size(next.local.right, right.rounding));
    }
    next.rounding = std::max(next.rounding, tolerance::evaluation * std::abs(next.value));
    return next;
  }

  void hand_down(const TapeNode& node, Step& from) {
    from.adjoint.rates = merged(std::move(from.adjoint.rates));
    const Partials& local = from.local;
    if (node.operation == Operation::variable) {
      pass(from.adjoint, 1, slopes_[node.left]);
    } else {
      pass_to(node.left, node, from.adjoint, local.left, local.left_left, local.left_right);
      pass_to(node.right, node, from.adjoint, local.right, local.left_right, local.right_right);
    }
    from.adjoint = {};
  }

  static void pass(const Slope& adjoint, double partial, Slope& to) {
    const double share = adjoint.value * partial;
    if (to.value != 0) to.rounding += tolerance::evaluation * std::abs(share);
    to.value += share;
    to.rounding += scaled_size(partial, adjoint.rounding);
    add_multiple(adjoint.rates, partial, to.rates);
  }

  /// The last two numbers are the partial's own derivatives in the node's operands.
  void pass_to(int operand, const TapeNode& node, const Slope& adjoint, double partial,
               double in_left, double in_right) {
    if (operand == no_node || !step(operand).is_own) return;
    Slope& to = step(operand).adjoint;
    pass(adjoint, partial, to);
    for (const auto& [other, bend] : {Entry{node.left, in_left}, Entry{node.right, in_right}}) {
      if (bend == 0) continue;
      add_multiple(gradient_of(other), adjoint.value * bend, to.rates);
      to.rounding += scaled_size(adjoint.value * bend, step(other).rounding);
    }
  }

  const SparseVector& gradient_of(int root) {
    std::optional<SparseVector>& gradient = step(root).gradient;
    if (gradient) return *gradient;
    SparseVector terms;
    std::map<int, double, std::greater<>> pending{{root, 1}};
    for (const auto& [index, weight] : pending) {
      const TapeNode& node = tape_[index];
      if (node.operation == Operation::variable) terms.push_back({node.left, weight});
      if (operand_count(node.operation) > 0) pending[node.left] += weight * step(index).local.left;
      if (node.right != no_node) pending[node.right] += weight * step(index).local.right;
    }
    return gradient.emplace(merged(std::move(terms)));
  }

  const Tape& tape_;
  std::vector<int> nodes_;
  std::vector<Step> steps_;
  std::map<int, Slope> slopes_;
};

}  // namespace

double Slope::doubt(const std::vector<double>& errors) const {
  double sum = rounding;
  for (const auto& [index, rate] : rates) sum += scaled_size(rate, errors[index]);
  return sum;
}

// A whole value was not rounded for print, but a search may have stopped just short of another.
std::vector<double> value_errors(const Problem& problem, const std::vector<int>& variables,
                                 const Point& point) {
  std::vector<double> errors;
  for (const int variable : variables) {
    auto [value, doubt] = measure_variable(problem, variable, point);
    const double width = problem.upper[variable] - problem.lower[variable];
    if (width > 0) doubt.scale = std::min(doubt.scale, width);
    const double error =
        doubt.at(value == std::round(value) ? tolerance::improvement : tolerance::feasibility);
    errors.push_back(problem.integer[variable] ? 0 : error);
  }
  return errors;
}

std::vector<Slope> slopes_at(const Tape& tape, const Formula& formula, int own_count,
                             const Point& point) {
  return ReverseSweep(tape, formula, own_count, point).slopes();
}

}  // namespace stackelberg
