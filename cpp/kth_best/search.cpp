#include "kth_best/search.hpp"

#include <algorithm>
#include <utility>

#include "problem/feasibility.hpp"

namespace stackelberg::kth_best {
namespace {

/// Rounds of best replies in which followers who watch each other may settle.
constexpr int reply_rounds = 4;
/// Past the trace, replies are tried at one vertex in this many.
constexpr int vertices_between_replies = 16;

}  // namespace

Search::Search(const Problem& problem, const SearchOptions& options, const FamilySolver& fallback,
               Limits& limits)
    : problem_(problem),
      options_(options),
      limits_(limits),
      measure_(problem.leader()),
      followers_(Follower::all_of(problem, fallback)),
      ranking_(relax(problem), limits) {}

RankedOutcome Search::run() {
  while (const Point* vertex = ranking_.next()) {
    const double cost = linear_cost(problem_.leader(), *vertex);
    raise_bound(cost);
    if (is_gap_closed() && !is_traced_tie(cost)) return conclude(false);
    if (outcome_.work == options_.vertex_limit) {
      limits_.stop(Stop::work);
      break;
    }
    const Verdict verdict = judge(*vertex, is_tracing());
    if (verdict.is_doubtful && limits_.reached()) break;
    record(*vertex, verdict);
    if (verdict.is_equilibrium()) {
      accept(*vertex);
      return conclude(true);
    }
    if (is_tracing() || outcome_.work % vertices_between_replies == 0) try_replies(*vertex);
    report();
  }
  const bool is_exhausted = limits_.reason() == Stop::none && ranking_.region() == Region::ranked;
  if (ranking_.region() == Region::empty || (is_exhausted && !outcome_.has_point())) {
    raise_bound(infinity);
  }
  return conclude(is_exhausted);
}

bool Search::is_gap_closed() const {
  return measure_(outcome_.cost, outcome_.bound) <= std::max(options_.gap, tolerance::least_gap);
}

/// A vertex as good as the equilibrium in hand is worth a visit, so that the trace ends with one.
bool Search::is_traced_tie(double cost) const {
  return is_tracing() &&
         std::abs(cost - outcome_.cost) <= tolerance::least_gap * measure_.denominator(cost);
}

void Search::raise_bound(double cost) {
  if (!is_bound_final_ && ranking_.is_sound()) outcome_.bound = cost;
}

/// Bottom players first: they are quick to ask, and the bound depends on them.
Search::Verdict Search::judge(const Point& point, bool asks_everyone) {
  Verdict verdict;
  for (const bool is_bottom : {true, false}) {
    for (Follower& follower : followers_) {
      if (follower.is_bottom() != is_bottom) continue;
      const Mood mood = follower.mood(point, limits_);
      verdict.is_doubtful |= mood == Mood::unknown;
      if (mood == Mood::unknown && limits_.reached()) return verdict;
      if (mood != Mood::deviates) continue;
      verdict.deviators.push_back(follower.player());
      verdict.bottom_deviates |= is_bottom;
      if (!asks_everyone) return verdict;
    }
  }
  for (auto each = followers_.begin(); each != followers_.end() && verdict.is_equilibrium();
       ++each) {
    const Mood mood = each->confirm(point, limits_);
    verdict.is_doubtful = mood == Mood::unknown;
    if (mood == Mood::deviates) verdict.deviators.push_back(each->player());
  }
  return verdict;
}

void Search::record(const Point& vertex, const Verdict& verdict) {
  ++outcome_.work;
  is_bound_final_ |= !verdict.bottom_deviates;
  has_doubts_ |= verdict.is_doubtful && verdict.deviators.empty();
  if (!is_tracing() && !verdict.is_equilibrium()) return;
  Visit visit{outcome_.work, vertex, {}, verdict.deviators, verdict.is_equilibrium()};
  for (const Player& player : problem_.players) visit.costs.push_back(linear_cost(player, vertex));
  std::sort(visit.deviators.begin(), visit.deviators.end());
  outcome_.trace.push_back(std::move(visit));
}

/// Lets the followers reply to the leader's decision, for an equilibrium to fall back on.
void Search::try_replies(Point point) {
  for (int round = 0; round < reply_rounds; ++round) {
    const Point before = point;
    for (const int player : problem_.leader().followers) {
      if (!followers_[player - 1].move_to_reply(point, limits_)) return;
    }
    if (point == before) break;
  }
  if (linear_cost(problem_.leader(), point) < outcome_.cost &&
      meets_rows(problem_, point, tolerance::primal) && judge(point, false).is_equilibrium()) {
    accept(point);
  }
}

void Search::accept(const Point& point) {
  outcome_.point = point;
  outcome_.cost = linear_cost(problem_.leader(), point);
}

void Search::report() {
  const Progress progress{outcome_.work, outcome_.cost, outcome_.bound};
  limits_.report(progress);
  history_.record(limits_.elapsed(), progress);
}

RankedOutcome Search::conclude(bool has_ended) {
  outcome_.region = ranking_.region();
  outcome_.is_complete = has_ended && ranking_.is_sound() && !has_doubts_;
  outcome_.stop = limits_.reason();
  outcome_.bound = std::min(outcome_.bound, outcome_.cost);
  outcome_.gap = measure_(outcome_.cost, outcome_.bound);
  if (outcome_.has_point()) {
    outcome_.status = is_gap_closed() ? Status::optimal : Status::feasible;
  } else if (outcome_.bound == infinity) {
    outcome_.status = Status::infeasible;
  }
  outcome_.history =
      history_.close(limits_.elapsed(), {outcome_.work, outcome_.cost, outcome_.bound});
  return std::move(outcome_);
}

}  // namespace stackelberg::kth_best
