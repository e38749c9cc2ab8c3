#include "nlp/lifting.hpp"

#include <map>
#include <utility>

#include "base/tolerances.hpp"

namespace stackelberg::nlp {
namespace {

std::vector<int> nodes_of(const Tape& tape, const std::vector<Formula>& formulas) {
  std::vector<int> roots;
  for (const Formula& formula : formulas) {
    for (const Entry& term : formula.nodes) roots.push_back(term.index);
  }
  return nodes_under(tape, std::move(roots));
}

class Lifter {
 public:
  Lifter(const Problem& problem, const Tape& tape, const std::vector<Formula>& formulas,
         const std::vector<int>& variables)
      : original_(problem) {
    lifted_.players.emplace_back();
    for (const int variable : variables) lifted_.players.front().variables.push_back(add(variable));
    for (const Formula& formula : formulas) {
      for (const int variable : variables_in(tape, formula)) add(variable);
    }
    const std::vector<int> kinks = find_kinks(tape, formulas, variables);
    for (const int index : nodes_of(tape, formulas)) {
      const TapeNode node = renumbered(tape[index]);
      nodes_[index] = place_in(kinks, index) >= 0 ? replace_kink(node) : append(node);
    }
  }

  Lifting finish(const std::vector<Formula>& formulas, const std::vector<int>& rows) {
    lifted_.players.front().cost_node = sum(formulas.front());
    for (int row = 0; row < count(rows); ++row) {
      lifted_.add_row(0, SparseVector{}, original_.row_lower[rows[row]],
                      original_.row_upper[rows[row]], sum(formulas[row + 1]));
    }
    for (const int gap : gaps_) lifted_.add_row(0, SparseVector{}, 0, infinity, gap);
    return {std::move(lifted_), std::move(source_)};
  }

 private:
  int add(int variable) {
    const auto [place, is_new] = variables_.try_emplace(variable, count(source_));
    if (is_new) {
      source_.push_back(variable);
      lifted_.add_variable(original_.lower[variable], original_.upper[variable]);
    }
    return place->second;
  }

  int append(const TapeNode& node) {
    lifted_.tape.push_back(node);
    return count(lifted_.tape) - 1;
  }
  int constant(double number) { return append({Operation::constant, no_node, no_node, number}); }

  TapeNode renumbered(TapeNode node) const {
    if (node.operation == Operation::variable) node.left = variables_.at(node.left);
    if (operand_count(node.operation) > 0) node.left = nodes_.at(node.left);
    if (operand_count(node.operation) > 1) node.right = nodes_.at(node.right);
    return node;
  }

  int replace_kink(const TapeNode& kink) {
    const int variable = lifted_.add_variable(-infinity, infinity);
    lifted_.players.front().variables.push_back(variable);
    const int height = append({Operation::variable, variable});
    const int other =
        kink.operation == Operation::abs ? append({Operation::negate, kink.left}) : kink.right;
    for (const int side : {kink.left, other}) {
      gaps_.push_back(kink.operation == Operation::minimum
                          ? append({Operation::subtract, side, height})
                          : append({Operation::subtract, height, side}));
    }
    return height;
  }

  int sum(const Formula& formula) {
    int total = constant(formula.constant);
    const auto include = [&](int node, double weight) {
      const int term = append({Operation::multiply, constant(weight), node});
      total = append({Operation::add, total, term});
    };
    for (const auto& [variable, value] : formula.linear) {
      include(append({Operation::variable, variables_.at(variable)}), value);
    }
    for (const auto& [node, weight] : formula.nodes) include(nodes_.at(node), weight);
    return total;
  }

  const Problem& original_;
  Problem lifted_;
  std::vector<int> source_;
  std::map<int, int> variables_;  ///< From the original numbers to the new ones.
  std::map<int, int> nodes_;      ///< Likewise.
  std::vector<int> gaps_;         ///< The nodes of the kinks' rows.
};

}  // namespace

std::vector<int> find_kinks(const Tape& tape, const std::vector<Formula>& formulas,
                            const std::vector<int>& variables) {
  std::vector<int> moved;
  std::vector<int> kinks;
  for (const int index : nodes_of(tape, formulas)) {
    const TapeNode& node = tape[index];
    const bool moves = node.operation == Operation::variable
                           ? place_in(variables, node.left) >= 0
                           : place_in(moved, node.left) >= 0 || place_in(moved, node.right) >= 0;
    if (moves) moved.push_back(index);
    if (moves && is_kink(node.operation)) kinks.push_back(index);
  }
  return kinks;
}

Lifting lift(const Problem& problem, const Tape& tape, const std::vector<Formula>& formulas,
             const std::vector<int>& variables, const std::vector<int>& rows) {
  return Lifter(problem, tape, formulas, variables).finish(formulas, rows);
}

}  // namespace stackelberg::nlp
