#include "tree/duel_judge.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "problem/feasibility.hpp"

namespace stackelberg::tree {
namespace {

constexpr int rounds_at_root = 100;
constexpr int rounds_at_node = 3;
/// Rows that no longer bind are removed once a node has gained so many.
constexpr int rows_before_purge = 8;
constexpr int most_links_to_swap = 500;

std::vector<int> own_integers(const Duel& duel) {
  std::vector<int> integers = integers_of(duel.master());
  if (duel.master().integer.back()) integers.pop_back();
  return integers;
}

}  // namespace

DuelJudge::DuelJudge(Duel& duel, Relaxation& relaxation, Incumbent& incumbent)
    : duel_(duel),
      relaxation_(relaxation),
      incumbent_(incumbent),
      cuts_(duel, relaxation, incumbent),
      fixings_(duel.master(), relaxation, incumbent),
      integrality_(duel.master(), own_integers(duel), relaxation, incumbent) {}

Finding DuelJudge::judge(double& bound, Branching& children, Limits& limits) {
  const double inherited = bound;
  if (duel_.is_hopeless()) return Finding::unknown;
  integrality_.arrive();
  cuts_.propagate();
  const Finding finding = fixings_.propagate() ? cut(bound, limits) : Finding::empty;
  integrality_.learn(finding == Finding::empty ? incumbent_.cutoff() - inherited
                                               : bound - inherited);
  if (finding != Finding::branching) return finding;
  if (integrality_.is_whole()) return split_links(bound, children);
  fixings_.use_reduced_costs();
  return integrality_.examine(children, true, limits);
}

Finding DuelJudge::solve(double& bound, Limits& limits) {
  const double cutoff = incumbent_.cutoff();
  if (bound < cutoff) {
    const lp::Status status = relaxation_.solve(limits, cutoff);
    if (status == lp::Status::infeasible) return Finding::empty;
    if (status != lp::Status::optimal && status != lp::Status::cut_off) return Finding::unknown;
    bound = std::max({bound, relaxation_.bound(), status == lp::Status::cut_off ? cutoff : bound});
  }
  if (bound < cutoff) return Finding::branching;
  incumbent_.settle(bound);
  return Finding::empty;
}

Point DuelJudge::solution() const {
  Point point(duel_.master().variable_count());
  for (int place = 0; place < count(point); ++place) point[place] = relaxation_.value(place);
  return point;
}

Finding DuelJudge::cut(double& bound, Limits& limits) {
  const int kept = count(relaxation_.decisions());
  int rounds = std::exchange(has_judged_, true) ? rounds_at_node : rounds_at_root;
  int purged = kept;
  Point rated;
  while (!limits.reached() && !duel_.is_hopeless()) {
    if (const Finding finding = solve(bound, limits); finding != Finding::branching) return finding;
    const bool is_whole = integrality_.is_whole();
    Point point = is_whole ? relaxation_.point() : solution();
    if ((is_whole || rounds-- > 0) && cuts_.separate(point)) continue;
    point.back() = 0;
    if (is_whole && point != rated) {
      const double best = incumbent_.cost();
      rated_cost_ = duel_.rate(rated = point, incumbent_, limits);
      if (std::isnan(rated_cost_)) break;
      if (rated_cost_ < best && rated_cost_ == incumbent_.cost()) improve(point, limits);
    } else if (!is_whole && count(relaxation_.decisions()) > purged + rows_before_purge) {
      cuts_.purge(kept);
      purged = count(relaxation_.decisions());
      rounds = 0;
    } else {
      return Finding::branching;
    }
  }
  return Finding::unknown;
}

Finding DuelJudge::split_links(double bound, Branching& children) {
  const lp::Simplex& simplex = relaxation_.simplex();
  for (const int place : duel_.links()) {
    if (simplex.lower(place) == simplex.upper(place)) continue;
    children = {{Decision::at_most(place, simplex.lower(place))},
                {Decision::at_least(place, simplex.upper(place))}};
    return Finding::branching;
  }
  incumbent_.settle(std::max(bound, rated_cost_));
  return Finding::empty;
}

void DuelJudge::improve(Point decision, Limits& limits) {
  const std::vector<int>& links = duel_.links();
  if (!duel_.techniques().has(reformulation::Technique::local_search)) return;
  const auto flip = [&](int link) {
    const int place = links[link];
    decision[place] = duel_.master().lower[place] + duel_.master().upper[place] - decision[place];
  };
  const int size = count(links);
  for (int first = 0, idle = 0; idle < size && !limits.reached(); first = (first + 1) % size) {
    flip(first);
    bool is_better = improves(decision, limits);
    for (int second = first + 1; !is_better && second < size && size <= most_links_to_swap;
         ++second) {
      flip(second);
      is_better = improves(decision, limits);
      if (!is_better) flip(second);
    }
    if (!is_better) flip(first);
    idle = is_better ? 0 : idle + 1;
  }
}

bool DuelJudge::improves(const Point& decision, Limits& limits) {
  if (duel_.is_hopeless() || !meets_rows(duel_.master(), decision, tolerance::leader_row) ||
      cuts_.rules_out(decision))
    return false;
  const double cutoff = incumbent_.cutoff();
  return duel_.rate(decision, incumbent_, limits) < cutoff;
}

}  // namespace stackelberg::tree
