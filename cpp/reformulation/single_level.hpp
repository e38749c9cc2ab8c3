// The one reformulated problem that serves both engines and the file writer:
//
//     minimise  a linear cost  over linear rows, bounds and whole numbers,  subject to
//     pairs:     a multiplier is zero, or its inequality is tight
//     squares:   a column is at least the square of another
//     products:  a column is the product of two others.
#pragma once

#include <utility>
#include <vector>

#include "problem/problem.hpp"
#include "reformulation/game.hpp"
#include "reply/linear_follower.hpp"

namespace stackelberg::reformulation {

inline constexpr int no_column = -1;

/// What a column or a row stands for, so that its name can trace back to the model's. The numbers
/// are the problem's.
struct Label {
  const char* role = "";  ///< Such as "dual_lower". Empty for a variable or a row as written.
  int variable = no_source;
  int row = no_source;
  int player = no_source;
};

struct Pair {
  int multiplier;  ///< A column whose lower bound is zero or more.
  int variable;    ///< A column, or a row if `is_row`.
  bool is_row;
  bool is_upper;
  double bound;
  double most_slack = infinity;
};

struct Square {
  int column;
  int base;
  bool is_implied = false;  ///< As for a product.
};

struct Product {
  int column;
  int factor;  ///< The one to branch on.
  int partner;
  /// It follows from the pairs and whole numbers, and is there only to tighten the relaxation.
  bool is_implied = false;
};

/// A variable of the game that has no column, as a linear formula of the columns.
struct Readout {
  int variable;
  Quadratic formula;
};

/// An LP in a direction of one follower's variables: see tree/tie_breakers.hpp.
struct Directions {
  lp::LinearProgram program;
  std::vector<std::pair<int, int>> sides;  ///< A pair, and its inequality's variable in that LP.
};

struct SingleLevel {
  Problem program;  ///< It has only a leader.
  std::vector<Pair> pairs;
  std::vector<Square> squares;
  std::vector<Product> products;
  std::vector<Directions> directions;
  std::vector<Label> column_labels;
  std::vector<Label> row_labels;
  std::vector<int> columns;       ///< Of each variable of the game, or `no_column`.
  std::vector<Readout> readouts;  ///< A later one replaces an earlier.

  /// The first columns and rows state the problem, and the others only tighten its relaxation.
  int essential_columns = 0;
  int essential_rows = 0;
  int first_envelope = 0;  ///< The rows from here on are written anew when the bounds narrow.
  int removed_products = 0;
  int choices = 0;  ///< Followers whose replies are chosen by binaries.

  SingleLevel() { program.players.emplace_back(); }

  int add_column(double lower, double upper, const Label& label, bool is_integer = false);
  /// Returns the row's number.
  int add_row(SparseView terms, double lower, double upper, const Label& label);
  void keep_rows(int kept);
  /// Numbered as in the simplex, so only once all columns are there.
  Side side_of(const Pair& pair) const;
  /// Sets the column of each square and product to its true value.
  void straighten(Point& solution) const;
  std::vector<bool> columns_in_essential_rows() const;
  bool meets_essential_rows(const Point& solution) const;
  /// The game's point. A variable with neither a column nor a readout is zero.
  Point read(const Point& solution) const;
};

}  // namespace stackelberg::reformulation
