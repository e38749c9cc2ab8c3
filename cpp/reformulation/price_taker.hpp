// A price taker is a follower that solves
//
//     minimise  c(x).y  over  y in Y,
//
// where c is linear in the leader's variables x, the prices, and the polyhedron Y does not move.
// Nobody shares y, no other follower sees it, the leader has no row on it, and its rows have no
// dual variables. Its part of the leader's cost is l(x).y, with l linear too.
//
// So a reply is feasible at all prices, and all that anyone sees of it is two linear formulas of x.
// The leader's favourite among the best replies is the least in (c(x).y, l(x).y), in that order.
#pragma once

#include <optional>
#include <vector>

#include "lp/linear_program.hpp"
#include "reformulation/game.hpp"

namespace stackelberg::reformulation {

/// What something costs the follower and the leader, as linear formulas of the prices.
struct Charge {
  Quadratic follower;
  Quadratic leader;

  void add(const Charge& other, double weight);
  void tidy();
  bool is_priced() const { return !follower.linear.empty() || !leader.linear.empty(); }
};

struct Reply {
  SparseVector values;  ///< By place among the follower's variables.
  Charge charge;
};

struct PriceTaker {
  std::vector<int> variables;
  lp::LinearProgram program;    ///< Y, with a column for each variable and no cost.
  std::vector<Charge> charges;  ///< For a unit of each variable.

  Reply reply(SparseVector values) const;
};

/// For each follower, in order.
std::vector<std::optional<PriceTaker>> find_price_takers(const Game& game);

}  // namespace stackelberg::reformulation
