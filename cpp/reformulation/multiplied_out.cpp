#include "reformulation/multiplied_out.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/cancelling_sum.hpp"
#include "problem/family.hpp"

namespace stackelberg::reformulation {
namespace {

/// At break-even, the residue of the rounding must not break a follower's tie.
double fold_numbers(Operation operation, double left, double right) {
  const bool is_sum = operation == Operation::add || operation == Operation::subtract;
  const double value = apply(operation, left, right);
  if (!is_sum || !std::isfinite(value)) return value;
  CancellingSum sum;
  sum.add(left);
  sum.add(operation == Operation::add ? right : -right);
  return sum.resolved();
}

Tape fold_fixed_variables(const Problem& problem) {
  Tape tape = problem.tape;
  const auto is_number = [&](int at) {
    return at == no_node || tape[at].operation == Operation::constant;
  };
  for (TapeNode& node : tape) {
    if (node.operation == Operation::variable) {
      const double value = problem.lower[node.left];
      if (value == problem.upper[node.left]) node = {Operation::constant, no_node, no_node, value};
    } else if (operand_count(node.operation) > 0 && is_number(node.left) && is_number(node.right)) {
      const double right = node.right == no_node ? 0 : tape[node.right].number;
      const double value = fold_numbers(node.operation, tape[node.left].number, right);
      node = {Operation::constant, no_node, no_node, value};
    }
  }
  return tape;
}

bool has_finite_numbers(const Quadratic& formula) {
  const auto is_finite = [](const auto& term) { return std::isfinite(term.value); };
  return std::isfinite(formula.constant) &&
         std::all_of(formula.linear.begin(), formula.linear.end(), is_finite) &&
         std::all_of(formula.products.begin(), formula.products.end(), is_finite);
}

}  // namespace

Formula family_cost_formula(const Problem& problem, int player) {
  const std::vector<int> variables = family_variables(problem, player);
  Formula formula = cost_formula(problem, player);
  const auto is_foreign = [&](const Entry& term) {
    return !mentions(problem.tape, {0, {}, {term}}, variables);
  };
  formula.nodes.erase(std::remove_if(formula.nodes.begin(), formula.nodes.end(), is_foreign),
                      formula.nodes.end());
  return formula;
}

MultipliedOut::MultipliedOut(const Problem& problem)
    : problem_(problem), folded_(fold_fixed_variables(problem)), expansion_(folded_) {}

std::optional<Constraint> MultipliedOut::row(int number) {
  std::optional<Quadratic> body = multiply_out(row_formula(problem_, number));
  if (!body) return std::nullopt;
  Constraint row{
      std::move(*body), problem_.row_lower[number], problem_.row_upper[number], number, {}};
  row.tidy();
  return row;
}

std::optional<Quadratic> MultipliedOut::cost(int player) {
  return multiply_out(cost_formula(problem_, player));
}

std::optional<Quadratic> MultipliedOut::family_cost(int player) {
  Agent family;
  family.variables = family_variables(problem_, player);
  const std::optional<Quadratic> cost = multiply_out(family_cost_formula(problem_, player));
  if (!cost) return std::nullopt;
  return own_terms(family, *cost);
}

// Term by term, so that tidying sees the sizes of the terms that cancel.
std::optional<Quadratic> MultipliedOut::multiply_out(const Formula& formula) {
  Quadratic sum{formula.constant, formula.linear, {}};
  for (const Entry& term : formula.nodes) {
    const auto part = expansion_.of(expand(folded_, SparseVector{}, SparseVector{term}));
    if (!part || !has_finite_numbers(*part)) return std::nullopt;
    sum.add(*part, 1);
  }
  sum.tidy();
  return sum;
}

}  // namespace stackelberg::reformulation
