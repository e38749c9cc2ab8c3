#include "decomposition/solve.hpp"

#include <algorithm>
#include <utility>

#include "decomposition/branch_and_price.hpp"
#include "decomposition/flattening.hpp"

namespace stackelberg::decomposition {
namespace {

/// Up to this size, one dive of a single tree is tried first. It is often all that is needed.
constexpr int small_problem = 20;

bool is_promising(const Structure& structure) {
  return count(structure.links) <= 10 + 2 * structure.family_count();
}

/// The better point and the better bound of two searches, of which the first proved nothing.
Outcome combine(const Problem& problem, Outcome first, Outcome second, double gap) {
  second.work += first.work;
  for (Milestone& milestone : second.history) {
    Progress& progress = milestone.progress;
    progress = {progress.work + first.work, std::min(progress.best, first.cost),
                std::max(progress.bound, first.bound)};
  }
  second.history.insert(second.history.begin(), first.history.begin(), first.history.end());
  if (second.status == Status::unbounded) return second;
  if (first.cost < second.cost) {
    second.point = std::move(first.point);
    second.cost = first.cost;
  }
  second.bound = std::min(second.cost, std::max(first.bound, second.bound));
  if (second.has_point()) {
    second.gap = GapMeasure(problem.leader())(second.cost, second.bound);
    second.status =
        second.gap <= std::max(gap, tolerance::least_gap) ? Status::optimal : Status::feasible;
  }
  return second;
}

Outcome search(const Problem& problem, const exact::SearchOptions& options,
               std::optional<bool> decompose, Limits& limits) {
  const auto in_one_tree = [&](const exact::SearchOptions& chosen) {
    return exact::Search(problem).run(chosen, limits);
  };
  if (problem.leader().followers.size() < 2 || decompose == false) return in_one_tree(options);
  const Structure structure(problem);
  if (structure.family_count() < 2 || !decompose.value_or(is_promising(structure)))
    return in_one_tree(options);

  if (!decompose && problem.variable_count() <= small_problem) {
    exact::SearchOptions brief = options;
    brief.threads = 1;
    brief.nodes = 1;
    if (Outcome outcome = in_one_tree(brief); outcome.is_proved()) return outcome;
  }
  Outcome by_blocks = branch_and_price(with_implied_bounds(problem), structure, options, limits);
  if (by_blocks.is_proved() || limits.reached()) return by_blocks;
  exact::SearchOptions finishing = options;
  if (by_blocks.has_point()) {
    const GapMeasure measure(problem.leader());
    finishing.cutoff = by_blocks.cost - measure.allowance(by_blocks.cost, options.gap);
  }
  return combine(problem, std::move(by_blocks), in_one_tree(finishing), options.gap);
}

}  // namespace

Outcome solve(const Problem& problem, const exact::SearchOptions& options,
              std::optional<bool> decompose, Limits& limits) {
  return search(flatten(problem), options, decompose, limits);
}

}  // namespace stackelberg::decomposition
