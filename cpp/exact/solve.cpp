#include "exact/solve.hpp"

#include <algorithm>
#include <utility>

#include "decomposition/branch_and_price.hpp"
#include "heuristics/face_heuristic.hpp"
#include "reformulation/big_m.hpp"
#include "reformulation/binary_products.hpp"
#include "reformulation/flattening.hpp"
#include "reformulation/settled_followers.hpp"

namespace stackelberg::exact {
namespace {

/// Up to this size, one dive of a single tree is tried first. It is often all that is needed.
constexpr int small_problem = 20;
/// Where links bind, only one tree can show that a value is not attained. It gets this far.
constexpr int second_look_variables = 200;
constexpr int second_look_nodes = 20'000;

bool is_promising(const decomposition::Structure& structure) {
  return count(structure.links) <= 10 + 2 * structure.family_count();
}

/// The better point and the better bound of two searches.
Outcome combine(const Problem& problem, Outcome first, Outcome second,
                const tree::SearchOptions& options) {
  second.work += first.work;
  for (Milestone& milestone : second.history) {
    Progress& progress = milestone.progress;
    progress = {progress.work + first.work, std::min(progress.best, first.cost),
                std::max(progress.bound, first.bound)};
  }
  second.history.insert(second.history.begin(), first.history.begin(), first.history.end());
  if (second.status == Status::unbounded) return second;

  Outcome& better = first.cost < second.cost ? first : second;
  tree::Candidate best;
  best.point = std::move(better.point);
  best.cost = better.cost;
  if (second.unattained) best.approached = second.bound;
  tree::Incumbent incumbent(problem.leader());
  incumbent.reset(options.gap, options.cutoff);
  incumbent.offer(std::move(best));
  incumbent.settle(std::max(first.bound, second.bound));
  Outcome both = incumbent.conclude(infinity);
  both.stop = second.stop;
  both.work = second.work;
  both.history = std::move(second.history);
  return both;
}

class Driver {
 public:
  Driver(const Problem& problem, const tree::SearchOptions& options, Limits& limits)
      : problem_(problem), options_(options), limits_(limits) {}

  Outcome run(std::optional<bool> decompose) {
    const std::optional<decomposition::Structure> blocks = find_blocks(decompose);
    if (!blocks) return search_one_tree(options_);
    if (!decompose) {
      if (Outcome outcome = try_one_dive(); outcome.is_proved()) return outcome;
    }
    return finish(decomposition::branch_and_price(decomposition::with_implied_bounds(problem_),
                                                  *blocks, options_, limits_));
  }

 private:
  Outcome search_one_tree(const tree::SearchOptions& options) {
    return tree::Search(problem_).run(options, limits_);
  }

  std::optional<decomposition::Structure> find_blocks(std::optional<bool> decompose) const {
    if (problem_.leader().followers.size() < 2 || decompose == false) return std::nullopt;
    decomposition::Structure blocks(problem_);
    if (blocks.family_count() < 2 || !decompose.value_or(is_promising(blocks))) return std::nullopt;
    return blocks;
  }

  Outcome try_one_dive() {
    if (problem_.variable_count() > small_problem) return {};
    tree::SearchOptions brief = options_;
    brief.threads = 1;
    brief.nodes = 1;
    return search_one_tree(brief);
  }

  /// One tree takes over where the blocks have left something open.
  Outcome finish(decomposition::BlockOutcome found) {
    Outcome& by_blocks = found.outcome;
    const bool looks_again =
        found.may_be_unattained && problem_.variable_count() <= second_look_variables;
    if ((by_blocks.is_proved() && !looks_again) || limits_.reached()) return std::move(by_blocks);
    tree::SearchOptions finishing = options_;
    if (by_blocks.is_proved()) {
      finishing.threads = 1;
      finishing.nodes = second_look_nodes;
    }
    if (by_blocks.has_point() && !looks_again) {
      const GapMeasure measure(problem_.leader());
      finishing.cutoff = by_blocks.cost - measure.allowance(by_blocks.cost, options_.gap);
    }
    return combine(problem_, std::move(by_blocks), search_one_tree(finishing), options_);
  }

  const Problem& problem_;
  const tree::SearchOptions& options_;
  Limits& limits_;
};

Problem reformulate(Problem problem, Limits& limits) {
  problem = reformulation::with_tight_big_m(std::move(problem));
  problem = reformulation::flatten(std::move(problem));
  return reformulation::with_settled_followers(std::move(problem), limits);
}

Outcome solve_with_products(Problem problem, tree::SearchOptions options,
                            std::optional<bool> decompose, Limits& limits) {
  problem.start = std::move(options.start);
  const std::optional<Problem> linear = reformulation::without_binary_products(problem);
  if (!linear) return {};
  options.start = linear->start;
  return reformulation::in_variables_of(problem,
                                        solve(*linear, std::move(options), decompose, limits));
}

}  // namespace

Outcome solve(const Problem& problem, tree::SearchOptions options, std::optional<bool> decompose,
              Limits& limits) {
  if (!problem.is_linear()) return solve_with_products(problem, options, decompose, limits);
  const Problem reformulated = reformulate(problem, limits);
  options.heuristic = heuristics::face_heuristic(problem);
  return Driver(reformulated, options, limits).run(decompose);
}

}  // namespace stackelberg::exact
