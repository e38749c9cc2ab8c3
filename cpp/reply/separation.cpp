#include "reply/separation.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "base/disjoint_sets.hpp"

namespace stackelberg {
namespace {

/// Rewrites a cost as a sum of products: a node that the player moves, times one that it cannot.
class SumOpener {
 public:
  SumOpener(Tape& tape, const std::vector<int>& own) : tape_(tape), moves_(tape.size()) {
    for (int index = 0; index < count(tape); ++index) {
      const TapeNode& node = tape[index];
      const int operands = operand_count(node.operation);
      moves_[index] = (node.operation == Operation::variable && place_in(own, node.left) >= 0) ||
                      (operands > 0 && moves_[node.left]) || (operands > 1 && moves_[node.right]);
    }
  }

  SparseVector open(const Formula& cost, bool has_linear_terms) {
    for (const auto& [node, weight] : cost.nodes) {
      add_factor(node, append({Operation::constant, no_node, no_node, weight}));
    }
    SparseVector products;
    while (!factors_.empty()) {
      const auto [index, factor] = *factors_.begin();
      factors_.erase(factors_.begin());
      const bool is_alone = !has_linear_terms && products.empty() && factors_.empty();
      if (!hand_on(tape_[index], factor, is_alone)) {
        products.push_back({append({Operation::multiply, factor, index, 0}), 1});
      }
    }
    return products;
  }

 private:
  bool hand_on(TapeNode node, int factor, bool is_alone) {
    const Operation operation = node.operation;
    if (operation == Operation::add || operation == Operation::subtract) {
      add_factor(node.left, factor);
      add_factor(node.right, operation == Operation::add ? factor : negated(factor));
    } else if (operation == Operation::negate) {
      add_factor(node.left, negated(factor));
    } else if (operation == Operation::multiply && !moves_[node.left]) {
      add_factor(node.right, append({operation, factor, node.left, 0}));
    } else if ((operation == Operation::multiply || operation == Operation::divide) &&
               !moves_[node.right]) {
      add_factor(node.left, append({operation, factor, node.right, 0}));
    } else if (operation == Operation::exp && is_alone) {
      add_factor(node.left, factor);
    } else {
      return false;
    }
    return true;
  }

  void add_factor(int node, int factor) {
    if (!moves_[node]) return;
    const auto [known, is_new] = factors_.try_emplace(node, factor);
    if (!is_new) known->second = append({Operation::add, known->second, factor, 0});
  }

  int negated(int factor) { return append({Operation::negate, factor, no_node, 0}); }

  int append(TapeNode node) {
    const auto is_constant = [&](int at) {
      return at == no_node || tape_[at].operation == Operation::constant;
    };
    if (node.operation != Operation::constant && is_constant(node.left) &&
        is_constant(node.right)) {
      const double right = node.right == no_node ? 0 : tape_[node.right].number;
      node = {Operation::constant, no_node, no_node,
              apply(node.operation, tape_[node.left].number, right)};
    }
    tape_.push_back(node);
    return count(tape_) - 1;
  }

  Tape& tape_;
  std::vector<bool> moves_;
  std::map<int, int, std::greater<>> factors_;
};

/// Groups of the player's variables, which grow as formulas tie them together.
class Groups {
 public:
  explicit Groups(const std::vector<int>& own) : own_(own), sets_(count(own)) {}

  /// Returns the place of one of the formula's own variables, or -1.
  int tie(const Tape& tape, const Formula& formula) {
    int first = -1;
    for (const int variable : variables_in(tape, formula)) {
      const int place = place_in(own_, variable);
      if (place < 0) continue;
      if (first < 0) first = place;
      sets_.merge(first, place);
    }
    return first;
  }

  int root(int place) { return sets_.root(place); }

 private:
  const std::vector<int>& own_;
  DisjointSets sets_;
};

}  // namespace

Separation separate(const Problem& problem, int player) {
  const std::vector<int> own = distinct(problem.players[player].variables);
  const std::vector<int>& rows = problem.players[player].rows;
  const Formula cost = cost_formula(problem, player);
  Separation result{problem.tape, {}};
  const bool has_linear_terms = mentions(problem.tape, {0, cost.linear, {}}, own);
  const SparseVector products = SumOpener(result.tape, own).open(cost, has_linear_terms);

  Groups groups(own);
  std::vector<int> product_places;
  std::vector<int> row_places;
  product_places.reserve(products.size());
  row_places.reserve(rows.size());
  for (const Entry& product : products) {
    product_places.push_back(groups.tie(result.tape, {0, {}, {product}}));
  }
  for (const int row : rows) {
    row_places.push_back(groups.tie(problem.tape, row_formula(problem, row)));
  }

  std::map<int, Part> parts;
  const auto part_at = [&](int place) -> Part& {
    return parts[place < 0 ? count(own) : groups.root(place)];
  };
  for (int place = 0; place < count(own); ++place) part_at(place).variables.push_back(own[place]);
  for (const Entry& term : cost.linear) {
    if (const int place = place_in(own, term.index); place >= 0)
      part_at(place).cost.linear.push_back(term);
  }
  for (int index = 0; index < count(products); ++index) {
    part_at(product_places[index]).cost.nodes.push_back(products[index]);
  }
  for (int index = 0; index < count(rows); ++index)
    part_at(row_places[index]).rows.push_back(rows[index]);
  for (auto& [root, part] : parts) {
    part.cost = expand(result.tape, part.cost.linear, part.cost.nodes);
    result.parts.push_back(std::move(part));
  }
  return result;
}

}  // namespace stackelberg
