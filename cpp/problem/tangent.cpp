#include "problem/tangent.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include "base/cancelling_sum.hpp"
#include "base/tolerances.hpp"

namespace stackelberg {
namespace {

/// Sums of sparse vectors, in time and room that are in proportion to their terms.
class Adder {
 public:
  explicit Adder(int variables) : variables_(variables) {}

  /// Like terms may stay apart for a while.
  void add(SparseView terms, double weight, SparseVector& sum) {
    if (weight == 0) return;
    if (sum.size() + terms.size() > sum.capacity()) {
      merge(sum);
      sum.reserve(2 * sum.size() + terms.size());
    }
    for (const auto& [variable, value] : terms) sum.push_back({variable, weight * value});
  }

  void merge(SparseVector& terms) {
    if (terms.size() > 1) sums_.resize(variables_);
    if (!sums_.empty()) {
      for (const auto& [variable, value] : terms) sums_[variable].add(value);
      for (Entry& term : terms) term.value = std::exchange(sums_[term.index], {}).resolved();
    }
    const auto is_zero = [](const Entry& term) { return term.value == 0; };
    terms.erase(std::remove_if(terms.begin(), terms.end(), is_zero), terms.end());
  }

 private:
  int variables_;
  std::vector<CancellingSum> sums_;
};

/// The error of a value that was printed to six digits, unless it is in whole cents.
double printing_error(double value) {
  if (std::round(100 * value) / 100 == value) return 0;
  const double digit = std::pow(10, std::floor(std::log10(std::abs(value))) - 5);
  const double digits = value / digit;
  const bool has_six =
      std::abs(digits - std::round(digits)) <= tolerance::cancellation * std::abs(digits);
  return has_six ? digit / 2 : 0;
}

/// A product in which an exact zero outweighs a vertical slope.
double scaled_size(double factor, double size) { return size == 0 ? 0 : std::abs(factor) * size; }

class ReverseSweep {
 public:
  ReverseSweep(const Tape& tape, const Formula& formula, const std::vector<bool>& is_free,
               const Point& point)
      : tape_(tape), nodes_(nodes_under(tape, indices(formula.nodes))), adder_(count(point)) {
    steps_.reserve(nodes_.size());
    for (const int node : nodes_) steps_.push_back(evaluate(tape[node], is_free, point));
    for (const auto& [variable, value] : formula.linear) {
      if (is_free[variable]) slopes_[variable].value = value;
    }
    for (const auto& [node, weight] : formula.nodes) step(node).adjoint.value = weight;
  }

  std::vector<Slope> slopes() {
    for (int place = count(nodes_) - 1; place >= 0; --place) {
      if (steps_[place].moves) hand_down(tape_[nodes_[place]], steps_[place]);
    }
    std::vector<Slope> found;
    for (auto& [variable, slope] : slopes_) {
      slope.variable = variable;
      adder_.merge(slope.rates);
      found.push_back(std::move(slope));
    }
    return found;
  }

 private:
  struct Step {
    double value = 0;
    double rounding = 0;
    bool moves = false;  ///< Some free variable reaches it.
    Partials local;
    Slope adjoint;
    std::optional<SparseVector> gradient;
  };

  Step& step(int node) { return steps_[place_in(nodes_, node)]; }

  Step evaluate(const TapeNode& node, const std::vector<bool>& is_free, const Point& point) {
    Step next;
    if (operand_count(node.operation) == 0) {
      const bool is_variable = node.operation == Operation::variable;
      next.value = is_variable ? point[node.left] : node.number;
      next.moves = is_variable && is_free[node.left];
    } else {
      const Step none;
      const Step& left = step(node.left);
      const Step& right = node.right == no_node ? none : step(node.right);
      next.value = apply(node.operation, left.value, right.value);
      next.moves = left.moves || right.moves;
      const bool is_fixed_power =
          node.operation == Operation::power && tape_[node.right].operation == Operation::constant;
      next.local = is_fixed_power ? fixed_power_partials(left.value, right.value)
                                  : partials(node.operation, left.value, right.value, next.value);
      // The slope that stands in for a vertical one would make any error in a price look large.
      const bool is_root = node.operation == Operation::sqrt || node.operation == Operation::power;
      if (is_root && !next.moves && left.value == 0 && std::abs(next.local.left) > 1)
        next.local = {};
      next.rounding = std::max(scaled_size(next.local.left, left.rounding),
                               scaled_size(next.local.right, right.rounding));
    }
    next.rounding = std::max(next.rounding, tolerance::evaluation * std::abs(next.value));
    return next;
  }

  void hand_down(const TapeNode& node, Step& from) {
    adder_.merge(from.adjoint.rates);
    const Partials& local = from.local;
    if (node.operation == Operation::variable) {
      pass(from.adjoint, 1, slopes_[node.left]);
    } else {
      pass_to(node.left, node, from.adjoint, local.left, local.left_left, local.left_right);
      pass_to(node.right, node, from.adjoint, local.right, local.left_right, local.right_right);
    }
    from.adjoint = {};
  }

  void pass(const Slope& adjoint, double partial, Slope& to) {
    const double share = adjoint.value * partial;
    if (to.value != 0) to.rounding += tolerance::evaluation * std::abs(share);
    to.value += share;
    to.rounding += scaled_size(partial, adjoint.rounding);
    adder_.add(adjoint.rates, partial, to.rates);
  }

  /// The last two numbers are the partial's own derivatives in the node's operands.
  void pass_to(int operand, const TapeNode& node, const Slope& adjoint, double partial,
               double in_left, double in_right) {
    if (operand == no_node || !step(operand).moves) return;
    Slope& to = step(operand).adjoint;
    pass(adjoint, partial, to);
    for (const auto& [other, bend] : {Entry{node.left, in_left}, Entry{node.right, in_right}}) {
      if (bend == 0) continue;
      adder_.add(gradient_of(other), adjoint.value * bend, to.rates);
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
    adder_.merge(terms);
    return gradient.emplace(std::move(terms));
  }

  const Tape& tape_;
  std::vector<int> nodes_;
  Adder adder_;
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
    const double value = point[variable];
    const double size = std::abs(value);
    double error =
        std::min(tolerance::improvement, size > 0 ? size : 1) + tolerance::evaluation * size;
    if (value != std::round(value)) {
      const double share = std::max(tolerance::feasibility * size, printing_error(value));
      error +=
          std::min(share, std::max(tolerance::coarsest_rounding, tolerance::improvement * size));
    }
    errors.push_back(problem.integer[variable] ? 0 : error);
  }
  return errors;
}

std::vector<Slope> slopes_at(const Tape& tape, const Formula& formula,
                             const std::vector<bool>& is_free, const Point& point) {
  return ReverseSweep(tape, formula, is_free, point).slopes();
}

}  // namespace stackelberg
