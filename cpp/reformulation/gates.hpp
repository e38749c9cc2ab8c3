// A follower's linear program, with all that the leader can do to it set apart.
//
// A *quantity* is a variable of the follower or a sum of them, numbered as in the simplex. Rows on
// the same sum, at any scale, share one. A *gate* is a limit on a quantity that the leader's
// binaries widen:
//
//     sign * quantity  <=  tight + (the widths of its switches that are open)
#pragma once

#include <optional>
#include <vector>

#include "problem/interval.hpp"
#include "reformulation/game.hpp"

namespace stackelberg::reformulation {

struct Switch {
  int variable;
  bool closes_at_upper;
  double width;
};

struct Gate {
  int quantity;
  double sign;
  double tight;
  std::vector<Switch> switches;

  double width() const;
};

struct GatedProgram {
  std::vector<int> variables;        ///< Of the game, by column. Sorted.
  std::vector<bool> integer;         ///< By column.
  lp::LinearProgram program;         ///< With the bounds and the costs that the leader cannot move.
  std::vector<SparseVector> slopes;  ///< Of each column's cost, in the leader's variables.
  std::vector<Interval> costs;       ///< The range of each column's cost.
  std::vector<Gate> gates;

  int column_count() const { return count(variables); }
  int quantity_count() const { return column_count() + count(program.rows); }
  /// Whether it is an integer column. Its ranges then have whole ends.
  bool is_integer(int quantity) const { return quantity < column_count() && integer[quantity]; }
  /// Without the gates.
  Interval range(int quantity) const;
  /// By quantity, with every gate open or with every gate closed.
  std::vector<Interval> ranges(bool is_open) const;
  SparseVector terms(int quantity) const;
  /// By column: its coefficients, by the number of their row's quantity.
  std::vector<SparseVector> columns() const;
};

/// The bounds of a variable, rounded if it is integer.
Interval domain_of(const Game& game, int variable);
bool is_binary(const Game& game, int variable);
/// 1 if a switch is closed and 0 if it is open, in its variable.
Quadratic closure_of(const Game& game, const Switch& lever);

/// None unless the rows are linear, each with a variable of the agent and otherwise only binaries
/// of the leader, and each product in the cost has one variable of either.
std::optional<GatedProgram> gated_program(const Game& game, const Agent& agent);

}  // namespace stackelberg::reformulation
