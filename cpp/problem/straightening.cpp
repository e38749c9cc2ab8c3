#include "problem/straightening.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/cancelling_sum.hpp"

namespace stackelberg {
namespace {

/// Of an operation on earlier nodes.
int free_degree(const Tape& tape, const TapeNode& node, const std::vector<int>& degrees) {
  constexpr int high = 3;
  const int left = degrees[node.left];
  const int right = node.right == no_node ? 0 : degrees[node.right];
  if (left + right == 0) return 0;
  switch (node.operation) {
    case Operation::add:
    case Operation::subtract:
    case Operation::negate:
      return std::max(left, right);
    case Operation::multiply:
      return std::min(left + right, high);
    case Operation::divide:
      return right == 0 ? left : high;
    case Operation::power: {
      const TapeNode& exponent = tape[node.right];
      const bool is_number = exponent.operation == Operation::constant;
      if (is_number && exponent.number == 1) return left;
      return is_number && exponent.number == 2 ? std::min(2 * left, high) : high;
    }
    default:
      return high;
  }
}

}  // namespace

Straightener::Straightener(const Problem& problem) : problem_(problem) {
  for (int variable = 0; variable < problem.variable_count(); ++variable) {
    is_free_.push_back(problem.lower[variable] != problem.upper[variable]);
    origin_.push_back(is_free_.back() ? 0 : problem.lower[variable]);
  }
  for (const TapeNode& node : problem.tape) {
    const bool moves = node.operation == Operation::variable && is_free_[node.left];
    const bool is_leaf = operand_count(node.operation) == 0;
    degrees_.push_back(is_leaf ? static_cast<int>(moves)
                               : free_degree(problem.tape, node, degrees_));
  }
}

std::optional<Formula> Straightener::linear_form(const Formula& formula) const {
  if (formula.nodes.empty()) return formula;
  const auto is_straight_term = [&](const Entry& term) { return is_straight(term.index); };
  if (!std::all_of(formula.nodes.begin(), formula.nodes.end(), is_straight_term)) return {};
  CancellingSum constant;
  constant.add(formula.constant);
  for (const double term : node_terms(problem_.tape, formula, origin_)) {
    if (!std::isfinite(term)) return {};
    constant.add(term);
  }
  Formula linear{constant.resolved(), {}, {}};
  for (const Entry& term : formula.linear) {
    if (!is_free_[term.index]) linear.linear.push_back(term);
  }
  for (const Slope& slope : slopes(formula, origin_)) {
    if (!std::isfinite(slope.value)) return {};
    // At break-even, only a residue of the rounding is left.
    if (std::abs(slope.value) > slope.rounding)
      linear.linear.push_back({slope.variable, slope.value});
  }
  return linear;
}

std::optional<Problem> Straightener::linear_problem() const {
  Problem linear = problem_;
  linear.tape.clear();
  linear.rows = {};
  for (int number = 0; number < count(linear.players); ++number) {
    std::optional<Formula> cost = linear_form(cost_formula(problem_, number));
    if (!cost) return std::nullopt;
    Player& player = linear.players[number];
    player.cost = std::move(cost->linear);
    player.constant = cost->constant;
    player.cost_node = no_node;
  }
  for (int row = 0; row < problem_.row_count(); ++row) {
    const std::optional<Formula> body = linear_form(row_formula(problem_, row));
    if (!body) return std::nullopt;
    linear.rows.append(body->linear);
    linear.row_lower[row] -= body->constant;
    linear.row_upper[row] -= body->constant;
    linear.row_nodes[row] = no_node;
  }
  return linear;
}

Problem with_curves_held(Problem problem, const Point& point) {
  const Straightener straightener(problem);
  Formula curves;
  const auto gather = [&](const Formula& formula) {
    for (const Entry& term : formula.nodes) {
      if (!straightener.is_straight(term.index)) curves.nodes.push_back(term);
    }
  };
  for (int player = 0; player < count(problem.players); ++player)
    gather(cost_formula(problem, player));
  for (int row = 0; row < problem.row_count(); ++row) gather(row_formula(problem, row));
  for (const int variable : variables_in(problem.tape, curves)) {
    problem.lower[variable] = problem.upper[variable] = point[variable];
  }
  return problem;
}

}  // namespace stackelberg
