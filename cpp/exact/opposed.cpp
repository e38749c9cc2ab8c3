#include "exact/opposed.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "exact/starts.hpp"
#include "problem/feasibility.hpp"
#include "problem/formula.hpp"
#include "problem/whole_numbers.hpp"
#include "reformulation/dualisation.hpp"
#include "reformulation/worthless_items.hpp"
#include "tree/duel_judge.hpp"

namespace stackelberg::exact {
namespace {

using reformulation::Technique;

/// About a tenth of a second.
constexpr std::int64_t first_turn_work = 4'000'000;
constexpr int links_for_a_blocker = 8;

bool has_decided(const Problem& problem) {
  const std::vector<int>& own = problem.leader().variables;
  return std::all_of(own.begin(), own.end(), [&](int variable) {
    return problem.lower[variable] == problem.upper[variable];
  });
}

bool has_hard_reply(const Problem& problem) {
  const std::vector<int>& heads = problem.leader().followers;
  return std::any_of(heads.begin(), heads.end(),
                     [&](int head) { return !problem.is_continuous_bottom(head); });
}

class OpposedSolver {
 public:
  OpposedSolver(const Problem& problem, const PlainGame& plain,
                const reformulation::Opposition& opposition, const tree::SearchOptions& options,
                const NestedSolver& solve)
      : problem_(problem),
        game_(plain.game),
        simplification_(plain.simplification),
        opposition_(opposition),
        options_(options),
        replier_(problem, plain.simplification, opposition, solve, options.techniques) {}

  std::optional<RoutedOutcome> run(Limits& limits) {
    if (has_decided(problem_)) return by_asking(limits);
    std::optional<RoutedOutcome> first = by_dualising(limits);
    if (first && first->stop != Stop::work) return first;
    if (first && first->has_point()) options_.start = first->point;
    std::optional<RoutedOutcome> second = by_reply_cuts(limits);
    if (!second && first) first->stop = Stop::none;
    if (!second || !first) return second ? second : first;
    continue_from(*first, *second);
    second->bound = std::max(second->bound, first->bound);
    return {{conclude(problem_, options_, *second, second->point), Route::reply_cuts}};
  }

 private:
  /// An opposed leader has no tie to break, so any best reply to its one decision will do.
  std::optional<RoutedOutcome> by_asking(Limits& limits) const {
    Point decision(problem_.variable_count());
    for (const int own : problem_.leader().variables) {
      decision[own] = problem_.lower[own];
      if (problem_.integer[own] && decision[own] != std::round(decision[own])) return std::nullopt;
    }
    tree::Answer answer = replier_.answer(std::move(decision), infinity, limits);
    if (answer.kind != tree::Answer::Kind::best || !is_admissible(problem_, answer.point))
      return std::nullopt;
    Outcome found;
    found.bound = cost_at(problem_, 0, answer.point);
    return {{conclude(problem_, options_, std::move(found), std::move(answer.point)),
             Route::as_written}};
  }

  /// Ends with `Stop::work` if cuts would do better.
  std::optional<RoutedOutcome> by_dualising(Limits& limits) const {
    if (!options_.techniques.has(Technique::dualisation)) return std::nullopt;
    const auto single = dualised(game_, opposition_, options_.techniques, limits);
    if (!single) return std::nullopt;
    tree::Search search(*single);
    tree::SearchOptions options = below_start(problem_, options_);
    options.work = first_turn_work;
    const Outcome first = search.run(options, limits);
    if (first.status == Status::unbounded) return std::nullopt;
    RoutedOutcome outcome = with_replies(*single, first);
    if (search.is_exhausted() || first.is_proved() || limits.reached()) return outcome;
    if (outcome.has_point() && has_few_blockers(outcome.point)) {
      outcome.stop = Stop::work;
      return outcome;
    }
    options.work = options_.work;
    options.resumes = true;
    Outcome last = search.run(options, limits);
    continue_from(first, last);
    return with_replies(*single, std::move(last));
  }

  /// Each node of a tree of cuts has about as many children as a reply has blockers.
  bool has_few_blockers(const Point& point) const {
    const auto parts = tree::ReplyParts::of(problem_, game_, opposition_);
    if (!parts || !options_.techniques.has(Technique::reply_cuts)) return false;
    int blockers = 0;
    for (const auto& part : parts->known_reply(point).parts) blockers += count(part.blockers);
    return blockers * links_for_a_blocker <= count(parts->links());
  }

  RoutedOutcome with_replies(const Problem& single, Outcome found) const {
    if (!found.has_point())
      return {conclude(problem_, options_, std::move(found), {}), Route::dualised};
    const double size = magnitude(single.leader().cost, found.point);
    found.point.resize(problem_.variable_count());
    Limits none;
    Point point = replier_.answer(found.point, infinity, none).point;
    // The two forms of the cost differ by rounding, which must not count as a gap.
    const double shift = point.empty() ? infinity : cost_at(problem_, 0, point) - found.cost;
    if (std::abs(shift) <= tolerance::noise * size) found.bound += shift;
    if (shift < -tolerance::feasibility * size && found.is_proved()) found.bound = -infinity;
    return {conclude(problem_, options_, std::move(found), std::move(point)), Route::dualised};
  }

  std::optional<RoutedOutcome> by_reply_cuts(Limits& limits) const {
    if (!options_.techniques.has(Technique::reply_cuts)) return std::nullopt;
    reformulation::Game game = game_;
    reformulation::Opposition opposition = opposition_;
    const reformulation::WorthlessItems worthless(game, opposition);
    auto parts = tree::ReplyParts::of(problem_, game, opposition);
    if (!parts || parts->links().empty()) return std::nullopt;
    parts->charge(options_.techniques, limits);
    const auto ask = [&](const Point& point, double enough, Limits& its_limits) {
      tree::Answer answer = replier_.answer(point, enough, its_limits);
      if (!answer.point.empty()) worthless.drop(answer.point);
      return answer;
    };
    tree::Duel duel(game, opposition, std::move(*parts), ask, options_.techniques);
    if (!duel.find_floors(limits)) return std::nullopt;
    const auto make_judge = [&](tree::Relaxation& relaxation, tree::Incumbent& incumbent) {
      return std::make_unique<tree::DuelJudge>(duel, relaxation, incumbent);
    };
    Outcome found =
        tree::Search(duel.master(), make_judge).run(below_start(problem_, options_), limits);
    Point point = duel.best_point();
    if (found.has_point()) {
      simplification_.restore(point);
      found.bound += cost_at(problem_, 0, point) - found.cost;
    }
    return {{conclude(problem_, options_, std::move(found), std::move(point)), Route::reply_cuts}};
  }

  const Problem& problem_;
  const reformulation::Game& game_;
  const reformulation::Simplification& simplification_;
  const reformulation::Opposition& opposition_;
  tree::SearchOptions options_;
  Replier replier_;
};

}  // namespace

std::optional<PlainGame> PlainGame::of(const Problem& problem) {
  const Player& leader = problem.leader();
  const auto is_open_integer = [&](int own) {
    return problem.integer[own] && problem.lower[own] < problem.upper[own];
  };
  const bool may_gain = has_decided(problem) ? has_hard_reply(problem)
                                             : std::any_of(leader.variables.begin(),
                                                           leader.variables.end(), is_open_integer);
  if (leader.followers.empty() || !problem.duals.empty() || !may_gain) return std::nullopt;
  std::optional<reformulation::Game> game = reformulation::hierarchy_of(problem);
  if (!game) return std::nullopt;
  reformulation::Simplification simplification(*game);
  return PlainGame{std::move(*game), std::move(simplification)};
}

std::optional<RoutedOutcome> solve_opposed(const Problem& problem, const PlainGame& plain,
                                           const tree::SearchOptions& options,
                                           const NestedSolver& solve, Limits& limits) {
  const auto opposition = find_opposition(problem, plain.game);
  if (!opposition) return std::nullopt;
  return OpposedSolver(problem, plain, *opposition, options, solve).run(limits);
}

}  // namespace stackelberg::exact
