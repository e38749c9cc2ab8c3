#include "problem/expansion.hpp"

#include <algorithm>

namespace stackelberg {
namespace {

constexpr int higher_degree = 3;
constexpr std::size_t most_products = 5'000'000;

int degree_of(const Tape& tape, const TapeNode& node, const std::vector<int>& degrees) {
  const int left = operand_count(node.operation) > 0 ? degrees[node.left] : 0;
  const int right = operand_count(node.operation) > 1 ? degrees[node.right] : 0;
  const bool has_number = operand_count(node.operation) > 1 && right == 0;
  switch (node.operation) {
    case Operation::constant:
      return 0;
    case Operation::variable:
      return 1;
    case Operation::negate:
    case Operation::add:
    case Operation::subtract:
      return std::max(left, right) > 0 ? std::max(left, right) : higher_degree;
    case Operation::multiply:
      return left + right > 0 ? std::min(left + right, higher_degree) : higher_degree;
    case Operation::divide:
      return has_number && left > 0 && tape[node.right].number != 0 ? left : higher_degree;
    case Operation::power:
      if (has_number && left > 0 && tape[node.right].number == 1) return left;
      return has_number && left == 1 && tape[node.right].number == 2 ? 2 : higher_degree;
    default:
      return higher_degree;
  }
}

}  // namespace

// Only a constant has degree zero, so that every number can be read off its node.
Expansion::Expansion(const Tape& tape) : tape_(tape) {
  for (const TapeNode& node : tape) degrees_.push_back(degree_of(tape, node, degrees_));
}

std::optional<Quadratic> Expansion::of(const Formula& formula) {
  Quadratic sum{formula.constant, formula.linear, {}};
  for (const auto& [node, weight] : formula.nodes) {
    if (degrees_[node] == higher_degree || !add_node(node, weight, sum)) return std::nullopt;
  }
  sum.tidy();
  return sum;
}

/// The node is a product of two linear factors, or a power.
bool Expansion::add_node(int node, double weight, Quadratic& sum) {
  const TapeNode& step = tape_[node];
  const bool is_power = step.operation == Operation::power;
  if (is_power && tape_[step.right].number == 1) {
    const auto base = of(expand(tape_, SparseVector{}, SparseVector{{step.left, 1}}));
    if (base) sum.add(*base, weight);
    return base.has_value();
  }
  const Quadratic& left = factor(step.left);
  const Quadratic& right = factor(is_power ? step.left : step.right);
  const std::size_t added = left.linear.size() * right.linear.size();
  if (sum.products.size() + added > most_products) return false;
  sum.add_product(left, right, weight);
  return true;
}

const Quadratic& Expansion::factor(int node) {
  if (const auto known = factors_.find(node); known != factors_.end()) return known->second;
  return factors_[node] =
             of(expand(tape_, SparseVector{}, SparseVector{{node, 1}})).value_or(Quadratic{});
}

}  // namespace stackelberg
