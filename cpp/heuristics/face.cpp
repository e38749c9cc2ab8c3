#include "heuristics/face.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "problem/family.hpp"
#include "problem/formula.hpp"
#include "problem/whole_numbers.hpp"

namespace stackelberg::heuristics {

Face::Face(const Problem& problem, Limits& limits)
    : problem_(problem),
      limits_(limits),
      simplex_(relax(problem)),
      level_(problem),
      sides_(level_.sides()) {
  for (const int player : problem.leader().followers) {
    if (!problem.players[player].followers.empty()) add_middle_player(player);
  }
  const std::vector<int> own = distinct(problem.leader().variables);
  for (int variable = 0; variable < problem.variable_count(); ++variable) {
    if (!problem.integer[variable]) continue;
    (place_in(own, variable) >= 0 ? leader_integers_ : follower_integers_).push_back(variable);
    reset_bounds(variable);
  }
  is_certain_ = is_certain_ && follower_integers_.empty();
  slacks_.resize(sides_.size());
  is_held_.resize(sides_.size());
  run(infinity);
}

void Face::add_middle_player(int player) {
  is_certain_ = false;
  const auto add = [&](int variable) {
    const double lower = simplex_.lower(variable);
    const double upper = simplex_.upper(variable);
    if (lower == upper) return;
    if (std::isfinite(lower)) sides_.push_back({variable, false, lower});
    if (std::isfinite(upper)) sides_.push_back({variable, true, upper});
  };
  const std::vector<int> family = family_variables(problem_, player);
  for (const int variable : family) {
    if (!problem_.integer[variable]) add(variable);
  }
  for (const int member : family_members(problem_, player)) {
    for (const int row : problem_.players[member].rows) {
      const SparseView terms = problem_.rows[row];
      const auto can_move = [&](Entry term) {
        return !problem_.integer[term.index] && place_in(family, term.index) >= 0;
      };
      if (std::any_of(terms.begin(), terms.end(), can_move)) add(problem_.variable_count() + row);
    }
  }
}

std::uint64_t Face::key() const {
  std::uint64_t key = 0;
  for (int side = 0; side < side_count(); ++side) {
    if (holds(side)) key ^= Random(side).next();
  }
  return key;
}

bool Face::is_tight(int side) const {
  return slacks_[side] <= tolerance::feasibility * simplex_.unit(sides_[side].variable);
}

bool Face::move_to(const Point& point, int waived) {
  for (int side = 0; side < side_count(); ++side) {
    slacks_[side] = side == waived ? infinity : slack_at(problem_, sides_[side], point);
    if (side < level_.side_count()) level_.set_slack(side, slacks_[side]);
    if (holds(side)) reset_bounds(sides_[side].variable);
    is_held_[side] = 0;
  }
  for (const int variable : leader_integers_) reset_bounds(variable);
  for (const int variable : follower_integers_) pin(variable, std::round(point[variable]));

  for (int follower = 0; follower < level_.follower_count(); ++follower) {
    if (level_.solve(follower, limits_) != lp::Status::optimal) return false;
    for (int side = level_.first_side(follower); side < level_.first_side(follower + 1); ++side) {
      if (side != waived && level_.multiplier(side) > 0) hold(side);
    }
  }
  for (int side = level_.side_count(); side < side_count(); ++side) {
    if (is_tight(side)) hold(side);
  }
  return true;
}

void Face::hold(int side) {
  is_held_[side] = 1;
  pin(sides_[side].variable, sides_[side].bound);
}

void Face::release(int side) {
  is_held_[side] = 0;
  reset_bounds(sides_[side].variable);
}

void Face::pin(int variable, double value) { simplex_.set_bounds(variable, value, value); }

void Face::tilt(Random& random, double strength) {
  for (const auto& [variable, cost] : problem_.leader().cost) {
    simplex_.set_cost(variable, cost * (1 + strength * random.uniform(-1, 1)));
  }
}

void Face::reset_bounds(int variable) {
  const int row = variable - problem_.variable_count();
  if (row >= 0) {
    simplex_.set_bounds(variable, problem_.row_lower[row], problem_.row_upper[row]);
  } else if (problem_.integer[variable]) {
    simplex_.set_bounds(variable, round_up(problem_.lower[variable]),
                        round_down(problem_.upper[variable]));
  } else {
    simplex_.set_bounds(variable, problem_.lower[variable], problem_.upper[variable]);
  }
}

lp::Status Face::run(double cutoff) { return status_ = simplex_.solve(limits_, cutoff); }

lp::Status Face::solve(double cutoff) {
  while (run(cutoff) == lp::Status::optimal) {
    const int variable = least_fractional();
    if (variable < 0) break;
    const double value = simplex_.value(variable);
    const double nearest = std::round(value);
    pin(variable, nearest);
    if (run(cutoff) != lp::Status::optimal) pin(variable, nearest + (value > nearest ? 1 : -1));
  }
  return status_;
}

int Face::least_fractional() const {
  int chosen = -1;
  double least = infinity;
  for (const int variable : leader_integers_) {
    if (simplex_.lower(variable) == simplex_.upper(variable)) continue;
    const double distance = std::abs(std::remainder(simplex_.value(variable), 1.0));
    if (distance <= tolerance::integrality || distance >= least) continue;
    chosen = variable;
    least = distance;
  }
  return chosen;
}

void Face::read(Point& point) const {
  point.resize(problem_.variable_count());
  for (int variable = 0; variable < count(point); ++variable) {
    point[variable] = simplex_.value(variable);
  }
}

std::vector<int> Face::obstacles() const {
  const bool is_empty = status_ == lp::Status::infeasible;
  std::vector<std::pair<double, int>> ranked;
  for (int side = 0; side < side_count(); ++side) {
    if (!holds(side)) continue;
    const int variable = sides_[side].variable;
    const double rate = is_empty ? simplex_.farkas(variable)
                                 : simplex_.reduced_cost(variable) / simplex_.cost_unit();
    const double inward = (sides_[side].is_upper ? -rate : rate) * simplex_.unit(variable);
    if (inward < -tolerance::dual) ranked.emplace_back(inward, side);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<int> sides;
  sides.reserve(ranked.size());
  for (const auto& [rate, side] : ranked) sides.push_back(side);
  return sides;
}

void Face::save() {
  simplex_.save(saved_);
  saved_holds_ = is_held_;
}

void Face::restore() {
  simplex_.restore(saved_);
  is_held_ = saved_holds_;
}

}  // namespace stackelberg::heuristics
