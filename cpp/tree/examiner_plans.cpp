// The examiner's ways to find equilibria early. What they find is judged like any other point.
#include <cmath>
#include <utility>

#include "tree/examiner.hpp"

namespace stackelberg::tree {

namespace {

/// Above a continuous middle player, plans get this many nested nodes for each node of the search.
constexpr double share_for_plans = 0.3;
constexpr int most_descents = 6;
constexpr int most_halvings = 4;

}  // namespace

void Examiner::look_for_plan(bool may_leave_node, Limits& limits) {
  if (!may_leave_node || !moves_.applies()) follow_replies(limits);
  const bool is_due =
      !moves_.applies() || incumbent_.cost() == infinity ||
      static_cast<double>(nodes_for_plans_) <= share_for_plans * static_cast<double>(nodes_);
  if (!may_leave_node || !is_due) return;
  const std::int64_t before = nested_nodes();
  try_best_replies(limits);
  nodes_for_plans_ += nested_nodes() - before;
}

std::int64_t Examiner::nested_nodes() const {
  std::int64_t nodes = 0;
  for (const NestedFollower& follower : nested_) nodes += follower.nodes();
  return nodes;
}

void Examiner::look_for_plan_near(const Point& point, Limits& limits) {
  if (hold_face_at(point, limits)) follow_replies(limits);
}

void Examiner::fix(int variable, double value) {
  relaxation_.apply(Decision::at_least(variable, value));
  relaxation_.apply(Decision::at_most(variable, value));
}

void Examiner::try_best_replies(Limits& limits) {
  if (nested_players_.empty()) return;
  const int kept = count(relaxation_.decisions());
  if (round_decision(limits)) {
    Point point = relaxation_.point();
    // The replies need not lie in this node.
    const Decisions path = relaxation_.decisions();
    relaxation_.undo(0);
    if (try_decision(point, limits) && moves_.applies()) descend_from(std::move(point), limits);
    relaxation_.apply(path);
  }
  relaxation_.undo(kept);
}

bool Examiner::try_decision(Point& point, Limits& limits) {
  bool have_replied = true;
  for (int index = 0; index < count(nested_players_); ++index)
    have_replied = nested(index, point).respond(point, limits) && have_replied;
  if (hold_face_at(point, limits)) {
    for (const int own : problem_.leader().variables) fix(own, point[own]);
    follow_replies(limits);
  }
  relaxation_.undo(0);
  return have_replied;
}

// Somewhere on the way a middle player may jump to another face, so a step that fails is halved.
void Examiner::descend_from(Point point, Limits& limits) {
  const auto cost_at = [&](const Point& at) { return linear_cost(problem_.leader(), at); };
  for (int descent = 0; descent < most_descents && !limits.reached(); ++descent) {
    std::optional<Point> goal = best_on_face(point, limits);
    if (!goal || cost_at(*goal) > cost_at(point) - incumbent_.allowance(cost_at(point))) return;
    for (int halving = 0;; ++halving) {
      Point trial = *goal;
      if (try_decision(trial, limits) && cost_at(trial) < cost_at(point)) {
        point = std::move(trial);
        break;
      }
      for (int variable = 0; variable < count(point); ++variable)
        (*goal)[variable] = ((*goal)[variable] + point[variable]) / 2;
      if (halving == most_halvings || cost_at(*goal) >= incumbent_.cost()) return;
    }
  }
}

std::optional<Point> Examiner::best_on_face(const Point& point, Limits& limits) {
  std::optional<Point> best;
  if (hold_face_at(point, limits) && relaxation_.solve(limits) == lp::Status::optimal)
    best = relaxation_.point();
  relaxation_.undo(0);
  return best;
}

/// Makes the leader's integer variables whole, one after another.
bool Examiner::round_decision(Limits& limits) {
  if (!has_point(relaxation_.solve(limits, incumbent_.cutoff_for_plans()))) return false;
  for (const int own : problem_.leader().variables) {
    if (!problem_.integer[own]) continue;
    const int kept = count(relaxation_.decisions());
    const double value = relaxation_.value(own);
    const double nearest = std::round(value);
    fix(own, nearest);
    if (has_point(relaxation_.solve(limits))) continue;
    relaxation_.undo(kept);
    fix(own, nearest + (value < nearest ? -1 : 1));
    if (!has_point(relaxation_.solve(limits))) return false;
  }
  return true;
}

void Examiner::hold_supports(const std::vector<Support>& supports) {
  for (const Support& support : supports) relaxation_.apply(Decision::tighten(support.side));
}

bool Examiner::hold_face_at(const Point& point, Limits& limits) {
  relaxation_.assume(point);
  Branching unused;
  const Finding finding = complementarity_.examine(unused, false, limits);
  if (finding != Finding::equilibrium && finding != Finding::branching) return false;
  const bool is_middle_content =
      moves_.applies() && finding == Finding::equilibrium &&
      moves_.examine(complementarity_.supports(), unused, false, limits) == Finding::equilibrium;
  hold_supports(complementarity_.supports());
  if (is_middle_content) hold_supports(moves_.supports());
  for (const int variable : integrality_.variables()) fix(variable, std::round(point[variable]));
  return true;
}

void Examiner::follow_replies(Limits& limits) {
  const int kept = count(relaxation_.decisions());
  Branching children;
  for (int round = 0; round < choice_count(); ++round) {
    if (!has_point(relaxation_.solve(limits, incumbent_.cutoff_for_plans()))) break;
    const Finding finding = examine(children, false, limits);
    if (finding == Finding::equilibrium) offer();
    if (finding != Finding::branching) break;
    if (children.back().back().kind != Decision::Kind::waive) {
      const auto& cut = children.front().back().cut;
      if (cut && cut->role == Cut::Role::strict) break;
      relaxation_.apply(children.front());
      continue;
    }
    hold_supports(complementarity_.supports());
  }
  relaxation_.undo(kept);
}

}  // namespace stackelberg::tree
