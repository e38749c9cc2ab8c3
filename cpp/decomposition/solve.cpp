#include "decomposition/solve.hpp"

#include <algorithm>
#include <utility>

#include "decomposition/branch_and_price.hpp"
#include "decomposition/flattening.hpp"
#include "decomposition/settled_followers.hpp"
#include "problem/big_m.hpp"

namespace stackelberg::decomposition {
namespace {

/// Up to this size, one dive of a single tree is tried first. It is often all that is needed.
constexpr int small_problem = 20;
/// Where links bind, only one tree can show that a value is not attained. It gets this far.
constexpr int second_look_variables = 200;
constexpr int second_look_nodes = 20'000;

bool is_promising(const Structure& structure) {
  return count(structure.links) <= 10 + 2 * structure.family_count();
}

/// The better point and the better bound of two searches.
Outcome combine(const Problem& problem, Outcome first, Outcome second,
                const exact::SearchOptions& options) {
  second.work += first.work;
  for (Milestone& milestone : second.history) {
    Progress& progress = milestone.progress;
    progress = {progress.work + first.work, std::min(progress.best, first.cost),
                std::max(progress.bound, first.bound)};
  }
  second.history.insert(second.history.begin(), first.history.begin(), first.history.end());
  if (second.status == Status::unbounded) return second;

  Outcome& better = first.cost < second.cost ? first : second;
  exact::Candidate best;
  best.point = std::move(better.point);
  best.cost = better.cost;
  if (second.unattained) best.approached = second.bound;
  exact::Incumbent incumbent(problem.leader());
  incumbent.reset(options.gap, options.cutoff);
  incumbent.offer(std::move(best));
  incumbent.settle(std::max(first.bound, second.bound));
  Outcome both = incumbent.conclude(infinity);
  both.stop = second.stop;
  both.work = second.work;
  both.history = std::move(second.history);
  return both;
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
  auto [by_blocks, may_be_unattained] =
      branch_and_price(with_implied_bounds(problem), structure, options, limits);
  const bool looks_again = may_be_unattained && problem.variable_count() <= second_look_variables;
  if ((by_blocks.is_proved() && !looks_again) || limits.reached()) return std::move(by_blocks);
  exact::SearchOptions finishing = options;
  if (by_blocks.is_proved()) {
    finishing.threads = 1;
    finishing.nodes = second_look_nodes;
  }
  if (by_blocks.has_point() && !looks_again) {
    const GapMeasure measure(problem.leader());
    finishing.cutoff = by_blocks.cost - measure.allowance(by_blocks.cost, options.gap);
  }
  return combine(problem, std::move(by_blocks), in_one_tree(finishing), options);
}

}  // namespace

Outcome solve(const Problem& problem, const exact::SearchOptions& options,
              std::optional<bool> decompose, Limits& limits) {
  const Problem reduced = with_settled_followers(flatten(with_tight_big_m(problem)), limits);
  return search(reduced, options, decompose, limits);
}

}  // namespace stackelberg::decomposition
