// A quadratic problem: two levels, formulas of degree two at most, and followers that are
// continuous, with rows that are linear and a cost that is convex in their own variables.
//
// Such a follower is at a best reply exactly when its KKT conditions hold.
#pragma once

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "problem/quadratic.hpp"

namespace stackelberg::reformulation {

inline constexpr int no_source = -1;

/// lower <= body <= upper. The body has no constant.
struct Constraint {
  Quadratic body;
  double lower = -infinity;
  double upper = infinity;
  int source = no_source;  ///< The problem's row.
  SparseVector duals;      ///< The variables that have a share in its dual value, with the weights.

  /// Tidies the body, and moves its constant into the bounds.
  void tidy();
};

/// The leader, a follower, or a part of a follower that decides apart from the rest.
struct Agent {
  int player = 0;              ///< In the problem.
  std::vector<int> variables;  ///< Sorted. A shared one is listed by each of its followers.
  std::vector<Constraint> rows;
  Quadratic cost;        ///< A follower's has only the terms with a variable of its own.
  bool is_head = false;  ///< It has followers, and so its cost has their terms too.

  bool is_bottom() const { return player > 0 && !is_head; }
  bool owns(int variable) const;
  /// Its own variables and all others in its formulas. Sorted.
  std::vector<int> mentioned() const;
};

/// The terms that have a variable of the agent.
Quadratic own_terms(const Agent& agent, const Quadratic& formula);

/// A variable that nobody owns holds dual values, or has left the game.
struct Game {
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<bool> integer;
  std::vector<int> source;  ///< Each variable's index in the problem.
  Agent leader;
  std::vector<Agent> followers;

  int variable_count() const { return count(lower); }
};

/// Why a problem is not quadratic.
struct Obstacle {
  enum class Kind : std::uint8_t {
    three_levels,
    integer_follower,
    curved_cost,
    curved_row,
    non_convex_cost
  };

  Kind kind;
  int index;  ///< A row for `curved_row`, and otherwise a player.
};

/// With the problem's own variables.
std::variant<Game, Obstacle> game_of(const Problem& problem);
/// The same for any problem of degree two at most, with the followers of all levels in one list.
std::optional<Game> hierarchy_of(const Problem& problem);

}  // namespace stackelberg::reformulation
