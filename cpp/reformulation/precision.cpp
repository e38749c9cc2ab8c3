#include "reformulation/precision.hpp"

#include <algorithm>
#include <cmath>

#include "reformulation/squares.hpp"

namespace stackelberg::reformulation {
namespace {

bool has_faint_curvature(const Agent& follower) {
  std::vector<Monomial> own;
  double smallest = infinity;
  for (const Entry& term : follower.cost.linear)
    smallest = std::min(smallest, std::abs(term.value));
  for (const Monomial& term : follower.cost.products) {
    if (follower.owns(term.first) && follower.owns(term.second)) {
      own.push_back(term);
    } else {
      smallest = std::min(smallest, std::abs(term.value));
    }
  }
  const SquaresAndRest parts = as_squares(own);
  const auto is_faint = [&](const WeightedSquare& square) {
    return smallest < infinity && square.weight < tolerance::faint_curvature * smallest;
  };
  return parts.is_nearly_singular ||
         std::any_of(parts.squares.begin(), parts.squares.end(), is_faint);
}

bool has_vast_limit(const Constraint& row) {
  double largest = 0;
  for (const Monomial& term : row.body.products) largest = std::max(largest, std::abs(term.value));
  const double least_size = std::max(row.lower, -row.upper);
  return largest > 0 && least_size > tolerance::vast_product * largest;
}

}  // namespace

bool is_beyond_precision(const Game& game) {
  return std::any_of(game.followers.begin(), game.followers.end(), has_faint_curvature) ||
         std::any_of(game.leader.rows.begin(), game.leader.rows.end(), has_vast_limit);
}

}  // namespace stackelberg::reformulation
