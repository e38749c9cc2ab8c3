// What a method found. Costs are the leader's, minimised, with their constant.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "base/limits.hpp"
#include "problem/history.hpp"
#include "problem/problem.hpp"

namespace stackelberg {

enum class Status : std::uint8_t { optimal, feasible, infeasible, unbounded, no_solution_found };

struct Outcome {
  Status status = Status::no_solution_found;
  Stop stop = Stop::none;  ///< A weak status with `none` means numerical trouble.
  Point point;             ///< An equilibrium, or empty.
  Point ray;               ///< When unbounded: equilibria of ever lower cost lie this way.
  double cost = infinity;
  double bound = -infinity;
  double gap = infinity;
  /// The bound is approached by equilibria, but none attains it.
  bool unattained = false;
  std::int64_t work = 0;
  std::vector<Milestone> history;

  bool has_point() const { return cost < infinity; }
  bool is_proved() const {
    return status != Status::feasible && status != Status::no_solution_found;
  }
};

inline constexpr double default_gap = 1e-6;

/// gap = (cost - bound) / max(|cost|, s), for s the smaller of 1 and the largest cost coefficient.
class GapMeasure {
 public:
  explicit GapMeasure(const Player& leader) {
    double largest = 0;
    for (const Entry& term : leader.cost) largest = std::max(largest, std::abs(term.value));
    if (largest > 0) floor_ = std::min(1.0, largest);
  }

  double denominator(double cost) const { return std::max(std::abs(cost), floor_); }
  /// How far a bound may lie below a cost and still be within `gap` of it.
  double allowance(double cost, double gap) const {
    // Below 1, so that a better incumbent never raises the cutoff; and clear of rounding.
    return 0.99 * std::clamp(gap, tolerance::least_gap, 1.0) * denominator(cost);
  }
  double operator()(double cost, double bound) const {
    return std::isfinite(cost) ? std::max(0.0, cost - bound) / denominator(cost) : infinity;
  }

 private:
  double floor_ = 1;
};

}  // namespace stackelberg
