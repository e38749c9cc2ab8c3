// Satisfaction degrees (Han 2016, section 5.4).
//
//     degree = (worst - cost) / (worst - best),  held within [0, 1], and 1 when best = worst.
//
// Best and worst range over the variables and constraints of the player and its descendants, with
// all else fixed at the point. With one end infinite, only a cost at the other end has a degree.
#pragma once

#include <vector>

#include "reply/cost_range.hpp"

namespace stackelberg {

struct Satisfaction {
  double cost = 0;
  CostRange range;
  double degree = unknown;
  bool is_feasible = true;  ///< The point meets the player's own rows and domains.
};

/// `range` is for a part of the cost, worth `varying` at the point. The rest is a constant.
Satisfaction rate(const Problem& problem, int player, const Point& point, CostRange range,
                  double varying);

std::vector<Satisfaction> rate_players(const Problem& problem, const Point& point,
                                       const FamilySolver& solve, Limits& limits);

}  // namespace stackelberg
