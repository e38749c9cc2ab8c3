#include "swarm/plans.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stackelberg::swarm {

void thin_out(std::vector<Plan>& plans, double cost) {
  constexpr double spacing = 10;
  double least_gap = tolerance::regret * std::abs(cost);
  for (int index = count(plans) - 1; index >= 0; --index) {
    const double gap = plans[index].cost - cost;
    if (gap > least_gap) {
      least_gap = spacing * gap;
    } else {
      plans.erase(plans.begin() + index);
    }
  }
}

void SwarmOutcome::end_at(Plan plan) {
  point = std::move(plan.point);
  cost = plan.cost;
  status = has_point() ? Status::feasible : Status::no_solution_found;
  for (Milestone& milestone : history)
    milestone.progress.best = std::max(milestone.progress.best, cost);
  if (!history.empty()) history.back().progress.best = cost;
}

std::optional<SwarmOutcome> SwarmOutcome::fall_back() const {
  if (earlier.empty()) return std::nullopt;
  SwarmOutcome other = *this;
  other.end_at(earlier.back());
  other.earlier.pop_back();
  return other;
}

}  // namespace stackelberg::swarm
