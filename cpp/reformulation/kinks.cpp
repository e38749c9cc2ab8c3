#include "reformulation/kinks.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>
#include <vector>

#include "reformulation/multiplied_out.hpp"
#include "reformulation/positions.hpp"
#include "reformulation/vast_big_m.hpp"

namespace stackelberg::reformulation {
namespace {

/// A row or a cost of the new problem.
struct SmoothFormula {
  Quadratic linear;
  int node = no_node;
};

class KinkRemover {
 public:
  explicit KinkRemover(const Problem& problem)
      : problem_(problem), ranged_(problem), smooth_(problem), rows_(problem.row_count()) {
    smooth_.tape.clear();
    if (!problem.start.empty()) evaluate_at_start();
  }

  std::optional<Problem> run() {
    for (int player = 0; player < count(problem_.players); ++player) {
      if (!restate(player)) return std::nullopt;
    }
    if (!has_met_kink_) return std::nullopt;
    smooth_.rows = {};
    for (const SparseVector& terms : rows_) smooth_.rows.append(terms);
    if (smooth_.is_linear()) smooth_.tape.clear();
    if (find_vast_big_m(smooth_)) return std::nullopt;
    return std::move(smooth_);
  }

 private:
  void evaluate_at_start() {
    Formula nodes;
    for (int node = 0; node < count(problem_.tape); ++node) nodes.nodes.push_back({node, 1});
    starts_ = node_terms(problem_.tape, nodes, problem_.start);
  }

  bool restate(int player) {
    const std::vector<int>& rows = problem_.players[player].rows;
    const Formula cost = cost_that_counts(player);
    std::vector<Formula> bodies;
    std::map<int, Position> positions;
    if (!ranged_.place(cost, {true, false, false}, positions)) return false;
    for (const int row : rows) {
      const Position position{std::isfinite(problem_.row_upper[row]),
                              std::isfinite(problem_.row_lower[row]), false};
      const bool binds = position.harms_by_rising || position.harms_by_falling;
      bodies.push_back(binds ? row_formula(problem_, row) : Formula{});
      if (!ranged_.place(bodies.back(), position, positions)) return false;
    }
    if (!ranged_.spread(positions)) return false;
    for (const auto& [node, position] : positions) copies_[node] = copy(node, position, player);
    write_cost(player, smoothed(cost));
    for (int place = 0; place < count(rows); ++place)
      write_row(rows[place], smoothed(bodies[place]));
    return true;
  }

  Formula cost_that_counts(int player) const {
    return player == 0 ? cost_formula(problem_, 0) : family_cost_formula(problem_, player);
  }

  int copy(int index, Position position, int player) {
    has_met_kink_ = has_met_kink_ || is_kink(problem_.tape[index].operation);
    TapeNode node = ranged_.tape()[index];
    if (operand_count(node.operation) > 0) node.left = copies_.at(node.left);
    if (operand_count(node.operation) > 1) node.right = copies_.at(node.right);
    if (!is_kink(node.operation)) return append(node);
    const int height = add_height(index, position, player);
    const int other =
        node.operation == Operation::abs ? append({Operation::negate, node.left}) : node.right;
    for (const int side : {node.left, other})
      add_side(player, height, side, node.operation == Operation::minimum ? -1 : 1);
    return append({Operation::variable, height});
  }

  /// In a product it keeps to the kink's range, on which the signs of other slopes rest.
  int add_height(int kink, Position position, int player) {
    const Interval anywhere{-infinity, infinity};
    const Interval range =
        position.is_multiplied ? ranged_.range(kink).value_or(anywhere) : anywhere;
    const int height = smooth_.add_variable(range.lower, range.upper);
    smooth_.players[player].variables.push_back(height);
    if (!starts_.empty()) smooth_.start.push_back(starts_[kink]);
    return height;
  }

  /// sign * (height - side) >= 0, which is a bound if the side is a number.
  void add_side(int player, int height, int side, double sign) {
    if (const TapeNode& node = smooth_.tape[side]; node.operation == Operation::constant) {
      (sign > 0 ? smooth_.lower : smooth_.upper)[height] = node.number;
      return;
    }
    smooth_.add_row(player, SparseVector{}, 0, infinity);
    rows_.emplace_back();
    write_row(count(rows_) - 1, opened({0, {{height, sign}}, {{side, -sign}}}));
  }

  SmoothFormula smoothed(Formula formula) {
    for (Entry& term : formula.nodes) term.index = copies_.at(term.index);
    return opened(formula);
  }

  // Term by term, so that tidying sees the sizes of the terms that cancel.
  SmoothFormula opened(const Formula& formula) {
    SmoothFormula sum{{formula.constant, formula.linear, {}}, no_node};
    for (const Entry& term : formula.nodes) {
      const Formula part = expand(smooth_.tape, SparseVector{}, SparseVector{term});
      sum.linear.add({part.constant, part.linear, {}}, 1);
      for (const auto& [node, weight] : part.nodes) {
        const int factor = append({Operation::constant, no_node, no_node, weight});
        const int product = append({Operation::multiply, factor, node});
        sum.node = sum.node == no_node ? product : append({Operation::add, sum.node, product});
      }
    }
    sum.linear.tidy();
    return sum;
  }

  void write_cost(int number, const SmoothFormula& cost) {
    Player& player = smooth_.players[number];
    player.cost = cost.linear.linear;
    player.constant = cost.linear.constant;
    player.cost_node = cost.node;
  }

  void write_row(int number, const SmoothFormula& body) {
    Constraint row{body.linear, smooth_.row_lower[number], smooth_.row_upper[number], number, {}};
    row.tidy();
    rows_[number] = std::move(row.body.linear);
    smooth_.row_lower[number] = row.lower;
    smooth_.row_upper[number] = row.upper;
    smooth_.row_nodes[number] = body.node;
  }

  int append(const TapeNode& node) {
    smooth_.tape.push_back(node);
    return count(smooth_.tape) - 1;
  }

  const Problem& problem_;
  RangedTape ranged_;
  Problem smooth_;
  std::vector<SparseVector> rows_;
  std::vector<double> starts_;  ///< By node of the problem.
  std::map<int, int> copies_;   ///< Of the nodes of the player in hand, on the new tape.
  bool has_met_kink_ = false;
};

}  // namespace

std::optional<Problem> without_kinks(const Problem& problem) {
  const auto has_kink = [](const TapeNode& node) { return is_kink(node.operation); };
  if (!problem.duals.empty() || std::none_of(problem.tape.begin(), problem.tape.end(), has_kink))
    return std::nullopt;
  return KinkRemover(problem).run();
}

}  // namespace stackelberg::reformulation
