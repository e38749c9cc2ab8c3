#include "exact/solve.hpp"

#include <algorithm>
#include <utility>

#include "decomposition/branch_and_price.hpp"
#include "exact/starts.hpp"
#include "heuristics/face_heuristic.hpp"
#include "problem/straightening.hpp"
#include "reformulation/big_m.hpp"
#include "reformulation/binary_products.hpp"
#include "reformulation/dual_fixing.hpp"
#include "reformulation/dualisation.hpp"
#include "reformulation/flattening.hpp"
#include "reformulation/settled_followers.hpp"
#include "reformulation/surplus_cuts.hpp"
#include "reformulation/trimming.hpp"
#include "tree/middle_moves.hpp"

namespace stackelberg::exact {
namespace {

using reformulation::Technique;

/// Up to this size, one dive of a single tree is tried first. It is often all that is needed.
constexpr int small_problem = 20;
/// Where links bind, only one tree can show that a value is not attained. It gets this far.
constexpr int second_look_variables = 200;
constexpr int second_look_nodes = 20'000;

bool is_promising(const decomposition::Structure& structure) {
  return count(structure.links) <= 10 + 2 * structure.family_count();
}

std::optional<decomposition::Structure> find_blocks(const Problem& problem,
                                                    std::optional<bool> decompose) {
  if (problem.leader().followers.size() < 2 || decompose == false) return std::nullopt;
  decomposition::Structure blocks(problem);
  if (blocks.family_count() < 2 || !decompose.value_or(is_promising(blocks))) return std::nullopt;
  return blocks;
}

/// The better point and the better bound of two searches.
Outcome combine(const Problem& problem, Outcome first, Outcome second,
                const tree::SearchOptions& options) {
  continue_from(first, second);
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
    const std::optional<decomposition::Structure> blocks = find_blocks(problem_, decompose);
    if (!blocks) return search_one_tree(options_);
    if (!decompose) {
      if (Outcome outcome = try_one_dive(); outcome.is_proved()) return outcome;
    }
    return finish(decomposition::branch_and_price(decomposition::with_implied_bounds(problem_),
                                                  *blocks, options_, limits_));
  }

 private:
  Outcome search_one_tree(tree::SearchOptions options) {
    const std::vector<int>& heads = problem_.leader().followers;
    const auto is_middle = [&](int head) { return tree::is_continuous_middle(problem_, head); };
    options.has_aims = options.nodes == INT64_MAX && options.work == INT64_MAX &&
                       std::any_of(heads.begin(), heads.end(), is_middle);
    Problem stronger = problem_;
    reformulation::add_surplus_cuts(stronger, limits_);
    return tree::Search(stronger).run(options, limits_);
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

bool has_integers(const Problem& problem) {
  return std::any_of(problem.integer.begin(), problem.integer.end(), [](bool is) { return is; });
}

/// None if it stays as it is.
std::optional<Problem> presolved(const Problem& problem, reformulation::Techniques techniques) {
  if (!has_integers(problem) || !problem.is_linear() || !problem.duals.empty()) return std::nullopt;
  Problem lean = techniques.has(Technique::trimming) ? reformulation::trimmed(problem) : problem;
  if (techniques.has(Technique::dual_fixing))
    lean = reformulation::with_sure_choices_fixed(std::move(lean));
  return reformulation::with_tight_big_m(std::move(lean));
}

Outcome solve_linear(const Problem& problem, tree::SearchOptions options,
                     std::optional<bool> decompose, Limits& limits) {
  const Problem reformulated =
      reformulation::with_settled_followers(reformulation::flatten(problem), limits);
  if (options.is_outermost) options.heuristic = heuristics::face_heuristic(problem);
  return Driver(reformulated, options, limits).run(decompose);
}

/// The multipliers of a start are not known, so it only sets the cutoff.
Outcome solve_extended(const Problem& problem, const Problem& extended,
                       const tree::SearchOptions& options, std::optional<bool> decompose,
                       Limits& limits) {
  const Outcome found = solve_linear(extended, below_start(problem, options), decompose, limits);
  Outcome outcome = reformulation::in_variables_of(problem, found);
  if (options.start.empty() || outcome.has_point() || outcome.status == Status::unbounded)
    return outcome;
  return conclude(problem, options, std::move(outcome), {});
}

RoutedOutcome solve_with_products(Problem problem, tree::SearchOptions options,
                                  std::optional<bool> decompose, Limits& limits) {
  problem.start = options.start;
  const std::optional<Problem> linear = reformulation::without_binary_products(problem);
  if (!linear) return {conclude(problem, options, {}, {}), Route::as_written};
  options.start = linear->start;
  const RoutedOutcome found = solve(*linear, std::move(options), decompose, limits);
  return {reformulation::in_variables_of(problem, found), found.route};
}

Outcome solve_family(const Problem& family, const tree::SearchOptions& options, Limits& limits) {
  if (family.is_linear()) return solve(family, options, false, limits);
  const std::optional<Problem> straight = Straightener(family).linear_problem();
  return solve(straight ? *straight : family, options, false, limits);
}

bool is_final(const Outcome& outcome, const tree::SearchOptions& options) {
  return outcome.is_proved() || outcome.stop != Stop::none || outcome.cost <= options.enough;
}

RoutedOutcome solve_in_general(const Problem& problem, const std::optional<PlainGame>& plain,
                               tree::SearchOptions options, std::optional<bool> decompose,
                               Limits& limits) {
  if (!problem.is_linear()) return solve_with_products(problem, options, decompose, limits);
  if (plain && options.techniques.has(Technique::strong_duality) &&
      !find_blocks(problem, decompose)) {
    if (const auto stronger = with_strong_duality(problem, plain->game, options.techniques, limits))
      return {solve_extended(problem, *stronger, options, decompose, limits),
              Route::strong_duality};
  }
  return {solve_linear(problem, std::move(options), decompose, limits), Route::as_written};
}

}  // namespace

RoutedOutcome solve(const Problem& written, tree::SearchOptions options,
                    std::optional<bool> decompose, Limits& limits) {
  const std::optional<Problem> lean = presolved(written, options.techniques);
  const Problem& problem = lean ? *lean : written;
  const std::optional<PlainGame> plain = PlainGame::of(problem);
  auto first = plain ? solve_opposed(problem, *plain, options, solve_family, limits) : std::nullopt;
  if (first && is_final(*first, options)) return std::move(*first);
  if (first && first->has_point()) options.start = first->point;
  RoutedOutcome second = solve_in_general(problem, plain, options, decompose, limits);
  if (!first || second.is_proved()) return second;
  const Route route = second.route;
  return {combine(problem, std::move(*first), std::move(second), options), route};
}

std::optional<RoutedOutcome> solve_if_opposed(const Problem& written,
                                              const tree::SearchOptions& options, Limits& limits) {
  const std::optional<Problem> lean = presolved(written, options.techniques);
  const Problem& problem = lean ? *lean : written;
  const std::optional<PlainGame> plain = PlainGame::of(problem);
  auto outcome =
      plain ? solve_opposed(problem, *plain, options, solve_family, limits) : std::nullopt;
  return outcome && is_final(*outcome, options) ? outcome : std::nullopt;
}

Outcome solve_afresh(const Problem& family, Limits& limits) {
  if (family.is_linear() && !has_integers(family)) return tree::solve_nested(family, limits);
  tree::SearchOptions options = tree::SearchOptions::nested();
  // It drops decisions unseen, so a check that used it would share a search's blind spot.
  options.techniques.switch_off(Technique::dominance);
  return solve(family, options, false, limits);
}

}  // namespace stackelberg::exact
