#include "tree/incumbent.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stackelberg::tree {

void Incumbent::reset(double gap, double cutoff, Limits* limits) {
  limits_ = limits;
  measure_ = GapMeasure(leader_);
  gap_ = std::max(gap, tolerance::least_gap);
  cutoff_ = first_cutoff_ = cutoff;
  cost_ = infinity;
  begin_round(-infinity, infinity);
  best_ = {};
  step_ = 0;
  enough_ = -infinity;
}

void Incumbent::set_step(double step) {
  step_ = step;
  largest_steps_ = 0;
  for (const Entry& term : leader_.cost) {
    if (step > 0) largest_steps_ = std::max(largest_steps_, std::abs(term.value) / step);
  }
}

double Incumbent::doubt_in_steps(double cost) const {
  if (step_ == 0) return infinity;
  const double steps = (std::abs(cost) + std::abs(leader_.constant)) / step_ + largest_steps_;
  return tolerance::widest_rounding + tolerance::least_margin * steps;
}

double Incumbent::next_value(double bound) const {
  const double doubt = doubt_in_steps(bound);
  if (!(doubt < 0.25)) return bound;
  const double steps = std::ceil((bound - leader_.constant) / step_ - doubt);
  return std::max(bound, leader_.constant + step_ * steps);
}

bool Incumbent::offer(Candidate candidate) {
  const std::lock_guard lock(mutex_);
  const bool is_unbounded = !candidate.ray.empty();
  const double cost = is_unbounded ? -infinity : candidate.cost;
  if (cost >= std::min(cost_.load(), first_cutoff_)) return false;
  double cutoff = is_unbounded ? cost : cost - allowance(cost);
  if (const double doubt = doubt_in_steps(cost); doubt < 0.2)
    cutoff = std::min(cutoff, cost - step_ * (1 - 2 * doubt));
  if (cost <= enough_) cutoff = -infinity;
  if (candidate.approached < infinity) {
    // Another node may attain the value that this one only approaches.
    const double tie = tolerance::least_gap * measure_.denominator(cost);
    cutoff = std::max(cutoff, candidate.approached + tie);
  }
  cost_ = cost;
  cutoff_ = std::min(cutoff, first_cutoff_);
  best_ = std::move(candidate);
  if (limits_ != nullptr) limits_->note_plan();
  return true;
}

void Incumbent::start_from(const Point& point) {
  if (point.empty()) return;
  Candidate known;
  known.point = point;
  known.cost = linear_cost(leader_, point);
  offer(std::move(known));
}

void Incumbent::settle(double bound) {
  double known = settled_;
  while (bound < known && !settled_.compare_exchange_weak(known, bound)) {
  }
}

Outcome Incumbent::conclude(double open_bound) const {
  Outcome outcome;
  outcome.point = best_.point;
  outcome.ray = best_.ray;
  outcome.bound = progress(0, open_bound).bound;
  if (!best_.ray.empty()) {
    outcome.status = Status::unbounded;
  } else if (cost() < infinity) {
    outcome.cost = cost();
    outcome.gap = measure_(outcome.cost, outcome.bound);
    outcome.status = outcome.gap <= gap_ ? Status::optimal : Status::feasible;
    outcome.unattained = measure_(best_.approached, outcome.bound) <= tolerance::least_gap &&
                         std::min(open_bound, aim_) >= cutoff_;
  } else if (outcome.bound >= first_cutoff_) {
    outcome.status = Status::infeasible;
  }
  return outcome;
}

}  // namespace stackelberg::tree
