#include "tree/examiner.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "problem/whole_numbers.hpp"

namespace stackelberg::tree {

Examiner::Examiner(const Problem& problem, Relaxation& relaxation, Incumbent& incumbent)
    : problem_(problem),
      relaxation_(relaxation),
      incumbent_(incumbent),
      steps_(problem, relaxation),
      integrality_(problem, integers_of(problem), relaxation, incumbent),
      links_(problem, few_links_of(problem), relaxation, incumbent),
      fixings_(problem, relaxation, incumbent),
      complementarity_(BottomLevel(problem), relaxation, incumbent),
      moves_(problem, relaxation, incumbent) {
  // A middle player can be judged only once the integer players below it are content.
  for (const int player : problem.leader().followers) {
    for (const int bottom : problem.players[player].followers) {
      if (problem.has_integer_variable(bottom)) nested_players_.push_back(bottom);
    }
    if (!problem.is_continuous_bottom(player)) nested_players_.push_back(player);
  }
}

int Examiner::choice_count() const {
  return complementarity_.side_count() + moves_.side_count() + count(integrality_.variables()) +
         count(nested_players_);
}

void Examiner::save(int depth, const Branching& /*children*/) {
  if (depth >= count(saved_)) saved_.resize(depth + 1);
  Saved& saved = saved_[depth];
  saved.follower = blamed_;
  if (saved.follower != nullptr) saved.follower->save(saved.snapshot);
}

void Examiner::restore(int depth) {
  if (saved_[depth].follower != nullptr) saved_[depth].follower->restore(saved_[depth].snapshot);
}

Finding Examiner::judge(double& bound, Branching& children, Limits& limits) {
  const double cutoff = incumbent_.cutoff();
  const double inherited = bound;
  blamed_ = nullptr;
  ++nodes_;
  integrality_.arrive();
  links_.arrive();
  if (bound < cutoff) {
    if (!fixings_.propagate()) return Finding::empty;
    const lp::Status status = relaxation_.solve(limits, cutoff);
    const double rise = std::min(cutoff, relaxation_.bound()) - inherited;
    integrality_.learn(rise);
    links_.learn(rise);
    if (status == lp::Status::infeasible) return Finding::empty;
    if (status == lp::Status::stopped || status == lp::Status::failed) return Finding::unknown;
    bound = std::max(bound, relaxation_.bound());
    if (status == lp::Status::cut_off) bound = std::max(bound, cutoff);
  }
  if (bound >= cutoff) {
    incumbent_.settle(bound);
    return Finding::empty;
  }
  Finding finding = Finding::boundary;
  if (relaxation_.touches_strict_row()) {
    if (moves_.applies() && relaxation_.has_optimum()) finding = examine_locally(children, limits);
    if (finding == Finding::equilibrium) finding = Finding::boundary;
  } else {
    fixings_.use_reduced_costs();
    finding = examine(children, relaxation_.has_optimum(), limits);
    if (finding == Finding::equilibrium && !offer()) return Finding::unknown;
    if (finding == Finding::equilibrium) bound = without_rounding(bound);
  }
  if (finding == Finding::boundary) finding = examine_inside(bound, children, limits);
  if (finding == Finding::equilibrium) incumbent_.settle(bound);
  return finding;
}

/// Large terms that cancel can leave an equilibrium's cost visibly apart from its own bound.
double Examiner::without_rounding(double bound) const {
  const Point point = relaxation_.point();
  const double cost = linear_cost(problem_.leader(), point);
  double size = 0;
  for (const auto& [variable, value] : problem_.leader().cost) {
    size += std::abs(value) * std::max(1.0, std::abs(point[variable]));
  }
  return cost - bound <= tolerance::resolution * size ? std::max(cost, bound) : bound;
}

Finding Examiner::judge_point(const Point& given, Branching& children, Limits& limits) {
  Point point = given;
  relaxation_.assume(point);
  Finding finding = examine(children, false, limits);
  // On a strict row, a point a little towards the inside shows what to branch on.
  for (double margin = tolerance::widest_margin;
       finding == Finding::boundary && margin > tolerance::first_margin; margin /= 10) {
    if (!has_point(relaxation_.step_inside(margin, limits))) continue;
    const Point inside = relaxation_.point();
    for (int variable = 0; variable < count(point); ++variable) {
      point[variable] += tolerance::first_margin / margin * (inside[variable] - point[variable]);
    }
    relaxation_.assume(point);
    finding = examine(children, false, limits);
    if (finding == Finding::equilibrium) return Finding::unknown;
  }
  return finding;
}

Finding Examiner::examine(Branching& children, bool may_probe, Limits& limits) {
  if (const Finding finding = examine_whole_numbers(children, may_probe, limits);
      finding != Finding::equilibrium)
    return finding;
  if (may_probe && moves_.applies()) {
    const Finding finding = examine_locally(children, limits);
    if (finding != Finding::equilibrium) return finding;
  }
  // A cost row raises the bound more than a bottom player's choice does, so it goes first. But a
  // half-line can be judged only once the bottom players are content all along it.
  const bool is_half_line = relaxation_.is_unbounded();
  const Finding nested = is_half_line ? Finding::unknown : examine_nested(children, limits);
  if (nested == Finding::branching || nested == Finding::empty) return nested;
  Finding finding = complementarity_.examine(children, may_probe, limits);
  if (finding == Finding::branching) blamed_ = &complementarity_.blamed();
  if (finding != Finding::equilibrium) return finding;
  finding = is_half_line ? examine_nested(children, limits) : nested;
  return finding == Finding::equilibrium ? confirm(children, limits) : finding;
}

/// The cheap tests, for a problem with a continuous middle player. A point that passes needs more.
Finding Examiner::examine_locally(Branching& children, Limits& limits) {
  Finding finding = complementarity_.examine(children, true, limits);
  if (finding == Finding::branching) blamed_ = &complementarity_.blamed();
  if (finding != Finding::equilibrium) return finding;
  finding = moves_.examine(complementarity_.supports(), children, true, limits);
  if (finding == Finding::branching) blamed_ = &moves_.blamed();
  if (finding == Finding::branching || finding == Finding::empty) return finding;
  const Point point = relaxation_.point();
  for (int index = 0; integrality_.is_whole() && index < count(nested_players_); ++index) {
    const auto found = nested(index, point).examine_by_faces(relaxation_, point, children, limits);
    if (found == Finding::branching || found == Finding::empty) return *found;
  }
  return Finding::equilibrium;
}

/// Once the links are whole, a reply need not wait for the followers' variables to be so.
Finding Examiner::examine_whole_numbers(Branching& children, bool may_probe, Limits& limits) {
  const bool may_cut = may_probe && !integrality_.variables().empty();
  for (int index = 0; may_cut && index < count(nested_players_); ++index) {
    NestedFollower& follower =
        index < count(nested_) ? nested_[index] : nested(index, relaxation_.point());
    if (follower.cut_off(relaxation_, children, limits)) return Finding::branching;
  }
  for (BranchingRule* rule : first_rules_) {
    const Finding finding = rule->examine(children, may_probe, limits);
    if (finding != Finding::equilibrium) return finding;
  }
  if (integrality_.is_whole()) return Finding::equilibrium;
  if (may_probe && !links_.variables().empty()) {
    const Finding finding = examine_nested(children, limits);
    if (finding == Finding::branching || finding == Finding::empty) return finding;
  }
  return integrality_.examine(children, may_probe, limits);
}

/// The tests that are too dear for every node.
Finding Examiner::confirm(Branching& children, Limits& limits) {
  Point point = relaxation_.point();
  Finding finding = integrality_.examine_rounding(point, children);
  std::optional<Corner> corner;
  if (finding == Finding::equilibrium && relaxation_.has_optimum() && relaxation_.has_cost_row()) {
    point = corner.emplace(relaxation_).point();
    relaxation_.assume(point);
  }
  for (int index = 0; index < count(nested_players_) && finding == Finding::equilibrium; ++index) {
    finding = nested(index, point).confirm(relaxation_, point, corner, children, limits);
  }
  return finding;
}

NestedFollower& Examiner::nested(int index, const Point& point) {
  if (index == count(nested_))
    nested_.emplace_back(problem_, nested_players_[index], point, incumbent_);
  return nested_[index];
}

Finding Examiner::examine_nested(Branching& children, Limits& limits) {
  if (nested_players_.empty()) return Finding::equilibrium;
  const Point point = relaxation_.point();
  const Point ray = relaxation_.ray();
  for (int index = 0; index < count(nested_players_); ++index) {
    const Finding finding = nested(index, point).examine(relaxation_, point, ray, children, limits);
    if (finding != Finding::equilibrium) return finding;
  }
  return Finding::equilibrium;
}

// The optimum lies on a strict row, so it is not part of the node. A point a little inside stands
// in for it: a reason to branch there holds for the node, and an equilibrium is nearly its best.
Finding Examiner::examine_inside(double bound, Branching& children, Limits& limits) {
  const Point edge = relaxation_.point();
  double margin = tolerance::first_margin;
  Finding finding = step_inside(bound, margin, limits);
  if (finding == Finding::boundary) finding = examine(children, false, limits);
  while (finding == Finding::boundary) {
    margin *= 10;
    const bool fits =
        margin <= tolerance::widest_margin && has_point(relaxation_.step_inside(margin, limits));
    finding = fits ? examine(children, false, limits) : Finding::unknown;
  }
  if (finding == Finding::equilibrium) {
    const double loss = relaxation_.bound() - bound;
    const bool is_worse = loss > tolerance::cancellation * std::abs(bound) && loss > 0;
    if (!offer(is_worse && approaches(edge, limits) ? bound : infinity)) finding = Finding::unknown;
  }
  const bool is_back = has_point(relaxation_.step_inside(0, limits));
  Branching unused;
  if (finding == Finding::equilibrium && is_back &&
      examine(unused, false, limits) == Finding::equilibrium) {
    offer();
  }
  return finding;
}

// A penalty can turn a reply from best to bad within the margin, which only looks like a jump.
bool Examiner::approaches(const Point& edge, Limits& limits) {
  const Point inside = relaxation_.point();
  for (int index = 0; index < count(nested_players_); ++index) {
    if (nested(index, inside).gains_short_of(edge, inside, limits)) return false;
  }
  return true;
}

/// Narrows the margin until it fits and costs the leader little. `boundary` means that it has.
Finding Examiner::step_inside(double bound, double& margin, Limits& limits) {
  while (true) {
    const lp::Status status = relaxation_.step_inside(margin, limits);
    if (status == lp::Status::infeasible) {
      const double room = relaxation_.room();
      if (room == 0) return Finding::empty;
      if (margin <= tolerance::least_margin) return Finding::unknown;
      margin = std::max(tolerance::least_margin, std::min(margin, room) / 2);
      continue;
    }
    if (!has_point(status)) return Finding::unknown;
    if (relaxation_.is_unbounded() || margin <= tolerance::least_margin) return Finding::boundary;
    const double share = (relaxation_.bound() - bound) / incumbent_.allowance(bound);
    if (!(share > 0.5)) return Finding::boundary;
    margin = std::max(tolerance::least_margin, margin / (4 * share));
  }
}

bool Examiner::offer(double approached) {
  Candidate candidate;
  candidate.point = relaxation_.point();
  if (!is_admissible(problem_, candidate.point)) return false;
  candidate.ray = relaxation_.ray();
  candidate.cost = linear_cost(problem_.leader(), candidate.point);
  candidate.approached = approached;
  candidate.supports = complementarity_.supports();
  incumbent_.offer(std::move(candidate));
  return true;
}

}  // namespace stackelberg::tree
