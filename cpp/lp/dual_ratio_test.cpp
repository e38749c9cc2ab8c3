#include "lp/dual_ratio_test.hpp"

namespace stackelberg::lp {
namespace {

using Breakpoint = DualRatioTest::Breakpoint;

/// A long step is cut short rather than pivot on less than this share of an element it passed.
constexpr double acceptable_pivot_share = 0.05;

constexpr auto is_later = [](const Breakpoint& one, const Breakpoint& other) {
  return one.ratio > other.ratio;
};

}  // namespace

std::optional<int> DualRatioTest::choose(Tableau& tableau, double violation, double slack,
                                         double smallest_pivot) {
  collect(tableau, violation, smallest_pivot);
  if (size_ > 0) pass_flippable(tableau, std::abs(violation), slack);
  if (open_ == 0) return std::nullopt;
  return points_[step_back_if_small(largest_within_tolerance(tableau.dual_tolerance()))].variable;
}

void DualRatioTest::flip_passed(Tableau& tableau) const {
  for (int index = open_; index < size_; ++index) {
    const int variable = points_[index].variable;
    const bool at_lower = tableau.position[variable] == Position::at_lower;
    tableau.move_to(variable, at_lower ? Position::at_upper : Position::at_lower);
  }
  tableau.apply_moves();
}

double DualRatioTest::shortest_step(Tableau& tableau, double direction, double smallest_pivot) {
  collect(tableau, direction, smallest_pivot);
  double step = infinity;
  for (int index = 0; index < size_; ++index) step = std::min(step, points_[index].ratio);
  return std::max(step, 0.0);
}

void DualRatioTest::collect(Tableau& tableau, double direction, double smallest_pivot) {
  const double sign = direction > 0 ? -1 : 1;
  int size = 0;
  for (const int variable : tableau.movable_in_row(sign, smallest_pivot)) {
    const double rate = sign * tableau.row[variable];
    points_[size++] = {variable, std::abs(rate), tableau.reduced_cost[variable] / rate};
  }
  open_ = size_ = size;
}

void DualRatioTest::pass_flippable(const Tableau& tableau, double violation, double slack) {
  const auto reach = [&](const Breakpoint& point) {
    if (tableau.position[point.variable] == Position::at_zero) return infinity;
    return point.pivot * (tableau.upper[point.variable] - tableau.lower[point.variable]);
  };
  const auto first = points_.begin();
  if (violation - reach(*std::max_element(first, first + open_, is_later)) <= slack) return;
  std::make_heap(first, first + open_, is_later);
  while (open_ > 0 && violation - reach(*first) > slack) {
    violation -= reach(*first);
    std::pop_heap(first, first + open_--, is_later);
  }
}

int DualRatioTest::largest_within_tolerance(double dual_tolerance) const {
  double longest = infinity;
  for (int index = 0; index < open_; ++index) {
    const Breakpoint& point = points_[index];
    if (point.ratio >= longest) continue;
    longest = std::min(longest, point.ratio + tolerance::harris * dual_tolerance / point.pivot);
  }
  longest = std::max(longest, 0.0);
  int best = 0;
  double largest = 0;
  for (int index = 0; index < open_; ++index) {
    if (points_[index].ratio > longest || points_[index].pivot <= largest) continue;
    largest = points_[index].pivot;
    best = index;
  }
  return best;
}

int DualRatioTest::step_back_if_small(int chosen) {
  double largest = 0;
  for (int index = open_; index < size_; ++index) largest = std::max(largest, points_[index].pivot);
  while (points_[chosen].pivot < acceptable_pivot_share * std::min(largest, 1.0)) chosen = open_++;
  return chosen;
}

}  // namespace stackelberg::lp
