#include "exact/replier.hpp"

#include <algorithm>
#include <utility>

#include "problem/formula.hpp"

namespace stackelberg::exact {

using Kind = tree::Answer::Kind;

Replier::Replier(const Problem& problem, const reformulation::Simplification& simplification,
                 const reformulation::Opposition& opposition, NestedSolver solve,
                 reformulation::Techniques techniques)
    : simplification_(simplification),
      opposition_(opposition),
      solve_(std::move(solve)),
      techniques_(techniques) {
  const Point origin(problem.variable_count());
  for (const int head : problem.leader().followers) families_.emplace_back(problem, head, origin);
  const std::vector<double>& weights = opposition.weights;
  const double largest = *std::max_element(weights.begin(), weights.end());
  const auto fits = [&](double weight) { return weight == 0 || weight == largest; };
  if (families_.size() == 1 && std::all_of(weights.begin(), weights.end(), fits)) weight_ = largest;
}

tree::Answer Replier::answer(Point point, double enough, Limits& limits) const {
  simplification_.restore(point);
  const double start = limits.elapsed();
  Kind kind = Kind::best;
  for (Family family : families_) {
    family.fix_outside(point);
    tree::SearchOptions options = tree::SearchOptions::nested();
    options.techniques = techniques_;
    if (weight_ > 0) {
      options.enough = cost_at(family.problem, 0, family.gather(point)) -
                       (enough - opposition_.stake.at(point)) / weight_;
    }
    const Outcome outcome = solve_(family.problem, options, limits);
    if (outcome.status == Status::infeasible) return {Kind::no_room, {}};
    if (outcome.status == Status::unbounded) return {Kind::none, {}};
    if (outcome.status != Status::optimal) kind = Kind::good_enough;
    if (kind != Kind::best && !(outcome.cost <= options.enough)) return {};
    point = family.scatter(outcome.point, std::move(point));
  }
  if (kind == Kind::best) limits.keep_for_check(limits.elapsed() - start);
  simplification_.restore(point);
  return {kind, std::move(point)};
}

}  // namespace stackelberg::exact
