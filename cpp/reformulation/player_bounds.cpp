#include "reformulation/player_bounds.hpp"

#include <algorithm>
#include <cmath>

#include "base/cancelling_sum.hpp"
#include "problem/family.hpp"
#include "problem/formula.hpp"
#include "problem/whole_numbers.hpp"

namespace stackelberg::reformulation {
namespace {

constexpr int most_bounding_rounds = 200;
/// Propagation goes on while some range shrinks to this share of its width.
constexpr double notable_shrinking = 0.9;
/// Derived ends move outward to a grid with about two to this power steps in their size.
constexpr int grid_bits = 6;

/// The least value of a sum, of which some terms may have none.
class LeastSum {
 public:
  void add(double term) {
    if (std::isinf(term)) ++open_terms_;
    if (!std::isinf(term)) sum_.add(term);
  }
  /// Lowered by more than its rounding.
  double without(double term) const {
    if (open_terms_ > (std::isinf(term) ? 1 : 0)) return -infinity;
    return sum_.sum() - (std::isinf(term) ? 0 : term) - tolerance::cancellation * sum_.size();
  }

 private:
  CancellingSum sum_;
  int open_terms_ = 0;
};

double least_multiple(double weight, Interval range) {
  return (Interval{weight, weight} * range).lower;
}

}  // namespace

PlayerBounds::PlayerBounds(const Problem& problem, const std::vector<Constraint>& rows)
    : problem_(problem), parents_(problem.players.size(), -1), ranges_(problem.players.size()) {
  for (int player = 0; player < count(problem.players); ++player) {
    for (const int follower : problem.players[player].followers) parents_[follower] = player;
    for (const int own : family_variables(problem, player)) ranges_[player][own] = written(own);
    propagate(player, rows);
  }
}

Interval PlayerBounds::of(int player, int variable) const {
  const Interval range = derived(player, variable);
  if (problem_.integer[variable] || !range.is_finite()) return range;
  const Interval stated = written(variable);
  const double size =
      std::max({std::abs(range.lower), std::abs(range.upper), std::min(1.0, stated.width())});
  if (size == 0) return range;
  const double step = std::ldexp(1.0, std::ilogb(size) - grid_bits);
  return {std::max(stated.lower, step * (std::round(range.lower / step) - 1)),
          std::min(stated.upper, step * (std::round(range.upper / step) + 1))};
}

void PlayerBounds::add_binary(int owner, int variable) {
  for (int player = owner; player >= 0; player = parents_[player])
    ranges_[player][variable] = {0, 1};
}

/// Where no value fits, any range is right.
Interval PlayerBounds::written(int variable) const {
  Interval range{problem_.lower[variable], problem_.upper[variable]};
  if (problem_.integer[variable]) range = {round_up(range.lower), round_down(range.upper)};
  return {range.lower, std::max(range.lower, range.upper)};
}

Interval PlayerBounds::derived(int player, int variable) const {
  for (; player >= 0; player = parents_[player]) {
    const auto found = ranges_[player].find(variable);
    if (found != ranges_[player].end()) return found->second;
  }
  return written(variable);
}

void PlayerBounds::propagate(int player, const std::vector<Constraint>& rows) {
  const std::vector<int> members = family_members(problem_, player);
  bool has_gained = true;
  for (int round = 0; has_gained && round < most_bounding_rounds; ++round) {
    has_gained = false;
    for (const int member : members) {
      const std::vector<int> own = distinct(problem_.players[member].variables);
      for (const int number : problem_.players[member].rows) {
        const Constraint& row = rows[number];
        if (narrow_by(player, own, row.body, 1, row.upper)) has_gained = true;
        if (narrow_by(player, own, row.body, -1, -row.lower)) has_gained = true;
      }
    }
  }
}

bool PlayerBounds::narrow_by(int player, const std::vector<int>& own, const Quadratic& body,
                             double sign, double limit) {
  if (std::isinf(limit)) return false;
  LeastSum excess;
  excess.add(-limit);
  for (const auto& [first, second, value] : body.products)
    excess.add(least_multiple(sign * value, derived(player, first) * derived(player, second)));
  for (const auto& [variable, value] : body.linear)
    excess.add(least_multiple(sign * value, derived(player, variable)));

  bool has_gained = false;
  for (const auto& [variable, value] : body.linear) {
    if (place_in(own, variable) < 0) continue;
    const double room = -excess.without(least_multiple(sign * value, derived(player, variable)));
    const double direction = std::copysign(1.0, sign * value);
    if (narrow(player, variable, direction, room / std::abs(value))) has_gained = true;
  }
  return has_gained;
}

bool PlayerBounds::narrow(int player, int variable, double direction, double end) {
  if (!std::isfinite(end)) return false;
  Interval& range = ranges_[player][variable];
  const double width = range.width();
  double& bound = direction > 0 ? range.upper : range.lower;
  const bool was_open = std::isinf(bound);
  if (problem_.integer[variable]) end = round_down(end);
  bound = std::clamp(direction * end, range.lower, range.upper);
  return was_open || range.width() < notable_shrinking * width;
}

}  // namespace stackelberg::reformulation
