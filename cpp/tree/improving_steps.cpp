#include "tree/improving_steps.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/cancelling_sum.hpp"
#include "problem/whole_numbers.hpp"

namespace stackelberg::tree {
namespace {

/// Pairs grow as the square of a follower's size, and every node looks at all of them.
constexpr double most_pair_obstacles = 50'000;

/// Moving one integer variable by 1 or -1.
struct Move {
  int variable;
  double cost;
  SparseVector changes;  ///< Of the variable and the follower's rows, numbered as in the simplex.
};

std::vector<Move> moves_of(const Problem& problem, const Player& player) {
  std::map<int, Move> rises;
  for (const int own : player.variables) {
    if (problem.integer[own]) rises[own] = {own, 0, {{own, 1}}};
  }
  for (const auto& [variable, value] : player.cost) {
    if (rises.count(variable) != 0) rises[variable].cost = value;
  }
  for (const int row : player.rows) {
    for (const auto& [variable, value] : problem.rows[row]) {
      if (rises.count(variable) != 0)
        rises[variable].changes.push_back({problem.variable_count() + row, value});
    }
  }
  std::vector<Move> moves;
  for (auto& [variable, move] : rises) {
    moves.push_back(move);
    move.cost = -move.cost;
    for (Entry& change : move.changes) change.value = -change.value;
    moves.push_back(move);
  }
  return moves;
}

SparseVector joint_changes(const Move& one, const Move& other) {
  std::map<int, CancellingSum> sums;
  for (const Move* move : {&one, &other}) {
    for (const auto& [index, value] : move->changes) sums[index].add(value);
  }
  SparseVector changes;
  for (const auto& [index, sum] : sums) {
    if (sum.value() != 0) changes.push_back({index, sum.value()});
  }
  return changes;
}

}  // namespace

ImprovingSteps::ImprovingSteps(const Problem& problem, const Relaxation& relaxation)
    : relaxation_(relaxation) {
  for (int player = 1; player < count(problem.players); ++player) {
    const bool is_bottom = problem.players[player].followers.empty();
    if (is_bottom && problem.has_integer_variable(player))
      add_steps_of(problem, problem.players[player]);
  }
}

void ImprovingSteps::add_steps_of(const Problem& problem, const Player& player) {
  std::map<int, double> gaps;
  for (const int row : player.rows) gaps[row] = lattice_step(problem.rows[row], problem);
  const auto add_step = [&](const SparseVector& changes) {
    Step& step = steps_.emplace_back();
    for (const auto& [variable, change] : changes) {
      const int row = variable - problem.variable_count();
      const double sign = change > 0 ? 1 : -1;
      const auto& ends = row < 0 ? (change > 0 ? problem.upper : problem.lower)
                                 : (change > 0 ? problem.row_upper : problem.row_lower);
      const double last_open = ends[row < 0 ? variable : row] - change;
      if (std::isinf(last_open)) continue;
      // Without a lattice there is no next value, and the closure stands in for "beyond".
      const double gap = row < 0 ? 1 : gaps[row];
      const double limit =
          gap > 0 ? sign * gap * (round_down(sign * last_open / gap) + 1) : last_open;
      step.push_back({variable, sign, limit, gap});
    }
  };
  const std::vector<Move> moves = moves_of(problem, player);
  double obstacles = 0;
  for (const Move& move : moves) obstacles += 0.5 * count(moves) * count(move.changes);
  const int paired =
      obstacles * (count(problem.players) - 1) <= most_pair_obstacles ? count(moves) : 0;
  for (int first = 0; first < count(moves); ++first) {
    const Move& one = moves[first];
    if (one.cost < 0) add_step(one.changes);
    for (int second = first + 1; second < paired; ++second) {
      const Move& other = moves[second];
      const bool gains = one.cost + other.cost < -2 * tolerance::resolution * std::abs(one.cost);
      if (gains && one.variable != other.variable) add_step(joint_changes(one, other));
    }
  }
}

bool ImprovingSteps::is_possible(const Obstacle& obstacle) const {
  const lp::Simplex& simplex = relaxation_.simplex();
  const double end =
      obstacle.sign > 0 ? simplex.upper(obstacle.variable) : simplex.lower(obstacle.variable);
  return obstacle.sign * (obstacle.limit - end) <=
         tolerance::feasibility * simplex.unit(obstacle.variable);
}

/// In scaled units.
double ImprovingSteps::distance(const Obstacle& obstacle) const {
  const lp::Simplex& simplex = relaxation_.simplex();
  const int variable = obstacle.variable;
  // A bound that the simplex forgives still counts as met, or the same branch would come again.
  const double value =
      std::clamp(relaxation_.value(variable), simplex.lower(variable), simplex.upper(variable));
  return obstacle.sign * (obstacle.limit - value) / simplex.unit(variable);
}

Finding ImprovingSteps::examine(Branching& children, bool /*may_probe*/, Limits& /*limits*/) {
  const Step* chosen = nullptr;
  std::pair<int, double> least{INT32_MAX, 0};
  for (const Step& step : steps_) {
    std::pair<int, double> score{0, -infinity};
    bool is_open = true;
    for (auto obstacle = step.begin(); is_open && obstacle != step.end(); ++obstacle) {
      if (!is_possible(*obstacle)) continue;
      is_open = distance(*obstacle) > tolerance::first_margin;
      score = {score.first + 1, std::max(score.second, -distance(*obstacle))};
    }
    if (!is_open || !(score < least)) continue;
    least = score;
    chosen = &step;
  }
  if (chosen == nullptr) return Finding::equilibrium;

  Step obstacles = *chosen;
  std::stable_sort(obstacles.begin(), obstacles.end(), [&](const auto& one, const auto& other) {
    return distance(one) > distance(other);
  });
  children.clear();
  Decisions others_clear;
  for (const Obstacle& obstacle : obstacles) {
    if (!is_possible(obstacle)) continue;
    const auto [variable, sign, limit, gap] = obstacle;
    children.push_back(others_clear);
    children.back().push_back(sign > 0 ? Decision::at_least(variable, limit)
                                       : Decision::at_most(variable, limit));
    others_clear.push_back(sign > 0 ? Decision::at_most(variable, limit - gap)
                                    : Decision::at_least(variable, limit + gap));
  }
  std::reverse(children.begin(), children.end());
  return children.empty() ? Finding::empty : Finding::branching;
}

}  // namespace stackelberg::tree
