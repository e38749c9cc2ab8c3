#include "problem/formula.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>

namespace stackelberg {
namespace {

using Weights = std::map<int, double, std::greater<>>;

/// Hands a node's weight on to its operands, if it is linear in them.
bool distribute(const Tape& tape, const TapeNode& node, double weight, Weights& pending) {
  const auto is_constant = [&](int at) { return tape[at].operation == Operation::constant; };
  const Operation operation = node.operation;
  if (operation == Operation::add || operation == Operation::subtract) {
    pending[node.left] += weight;
    pending[node.right] += operation == Operation::add ? weight : -weight;
  } else if (operation == Operation::negate) {
    pending[node.left] -= weight;
  } else if (operation == Operation::multiply && is_constant(node.left)) {
    pending[node.right] += weight * tape[node.left].number;
  } else if (operation == Operation::multiply && is_constant(node.right)) {
    pending[node.left] += weight * tape[node.right].number;
  } else if (operation == Operation::divide && is_constant(node.right)) {
    pending[node.left] += weight / tape[node.right].number;
  } else {
    return false;
  }
  return true;
}

Formula with_node(const Tape& tape, SparseView linear, int node) {
  if (node == no_node) return {0, {linear.begin(), linear.end()}, {}};
  return expand(tape, linear, SparseVector{{node, 1}});
}

}  // namespace

Formula expand(const Tape& tape, SparseView linear, SparseView weighted_nodes) {
  Formula formula;
  std::map<int, double> coefficients;
  for (const auto& [variable, value] : linear) coefficients[variable] += value;
  Weights pending;
  for (const auto& [node, weight] : weighted_nodes) pending[node] += weight;
  // From the last node to the first, so that a shared one has all its weight when its turn comes.
  for (const auto& [index, weight] : pending) {
    const TapeNode& node = tape[index];
    if (node.operation == Operation::constant) {
      formula.constant += weight * node.number;
    } else if (node.operation == Operation::variable) {
      coefficients[node.left] += weight;
    } else if (!distribute(tape, node, weight, pending) && weight != 0) {
      formula.nodes.push_back({index, weight});
    }
  }
  for (const auto& [variable, value] : coefficients) {
    if (value != 0) formula.linear.push_back({variable, value});
  }
  return formula;
}

Formula cost_formula(const Problem& problem, int player) {
  const Player& owner = problem.players[player];
  Formula formula = with_node(problem.tape, owner.cost, owner.cost_node);
  formula.constant += owner.constant;
  return formula;
}

Formula row_formula(const Problem& problem, int row) {
  return with_node(problem.tape, problem.rows[row], problem.row_nodes[row]);
}

std::vector<double> node_terms(const Tape& tape, const Formula& formula, const Point& point) {
  const std::vector<int> nodes = nodes_under(tape, indices(formula.nodes));
  std::vector<double> values;
  const auto value_of = [&](int node) {
    return node == no_node ? 0 : values[place_in(nodes, node)];
  };
  for (const int index : nodes) {
    const TapeNode& node = tape[index];
    if (operand_count(node.operation) > 0) {
      values.push_back(apply(node.operation, value_of(node.left), value_of(node.right)));
    } else {
      values.push_back(node.operation == Operation::variable ? point[node.left] : node.number);
    }
  }
  std::vector<double> terms;
  terms.reserve(formula.nodes.size());
  for (const auto& [node, weight] : formula.nodes) terms.push_back(weight * value_of(node));
  return terms;
}

double cost_at(const Problem& problem, int player, const Point& point) {
  const Player& owner = problem.players[player];
  if (owner.cost_node == no_node) return linear_cost(owner, point);
  const Formula cost = cost_formula(problem, player);
  const std::vector<double> terms = node_terms(problem.tape, cost, point);
  return std::accumulate(terms.begin(), terms.end(), cost.constant + dot(cost.linear, point));
}

std::vector<int> variables_in(const Tape& tape, const Formula& formula) {
  std::vector<int> variables = indices(formula.linear);
  for (const int node : nodes_under(tape, indices(formula.nodes))) {
    if (tape[node].operation == Operation::variable) variables.push_back(tape[node].left);
  }
  return distinct(std::move(variables));
}

int place_in(const std::vector<int>& sorted, int item) {
  const auto found = std::lower_bound(sorted.begin(), sorted.end(), item);
  return found != sorted.end() && *found == item ? static_cast<int>(found - sorted.begin()) : -1;
}

bool mentions(const Tape& tape, const Formula& formula, const std::vector<int>& variables) {
  const std::vector<int> present = variables_in(tape, formula);
  return std::any_of(present.begin(), present.end(),
                     [&](int variable) { return place_in(variables, variable) >= 0; });
}

std::vector<int> distinct(std::vector<int> items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

}  // namespace stackelberg
