// The lowered hierarchy: a tree of players over one set of variables and rows.
//
// A player minimises its cost over its own variables, subject to its own rows and its variables'
// bounds. It foresees its descendants' replies and takes every other variable as given. A row or a
// cost is a linear part plus, optionally, one node of the tape.
#pragma once

#include <vector>

#include "base/sparse.hpp"
#include "lp/linear_program.hpp"
#include "problem/tape.hpp"

namespace stackelberg {

using Point = std::vector<double>;

struct Player {
  std::vector<int> followers;
  std::vector<int> variables;  ///< A shared variable is listed by each of its owners.
  std::vector<int> rows;
  SparseVector cost;
  double constant = 0;
  int cost_node = no_node;
};

/// A variable that holds dual values is the sum of its shares: each is `weight` times the rate at
/// which the cost of the row's player changes as both bounds of the row rise. No player owns it.
struct DualShare {
  int variable;
  int row;
  double weight;
};

struct Problem {
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<bool> integer;

  SparseRows rows;
  std::vector<double> row_lower;
  std::vector<double> row_upper;
  std::vector<int> row_nodes;

  std::vector<Player> players;  ///< The leader first, and every parent before its followers.
  Tape tape;
  std::vector<DualShare> duals;
  Point start;  ///< Where a local search may begin, or empty.

  int variable_count() const { return count(lower); }
  int row_count() const { return count(rows); }
  const Player& leader() const { return players.front(); }
  bool is_linear() const;
  bool has_integer_variable(int player) const;
  /// With no followers and no integer variables, its reply takes no search of its own.
  bool is_continuous_bottom(int player) const {
    return players[player].followers.empty() && !has_integer_variable(player);
  }

  /// Returns the new variable's index. No player owns it yet.
  int add_variable(double lower_bound, double upper_bound, bool is_integer = false);
  void add_row(int player, SparseView terms, double lower_bound, double upper_bound,
               int node = no_node);
};

/// The linear part of a player's cost, with its constant.
double linear_cost(const Player& player, const Point& point);

/// The leader's cost over everyone's rows, with no follower's interest and no integrality.
lp::LinearProgram relax(const Problem& problem);

Problem with_leader_fixed(Problem problem, const Point& point);
/// Frees a player's rows. Rows keep their numbers.
Problem without_rows_of(int player, Problem problem);

}  // namespace stackelberg
