// The examiner's ways to find equilibria early. What they find is judged like any other point.
#include <cmath>

#include "tree/examiner.hpp"

namespace stackelberg::tree {

void Examiner::look_for_plan(bool may_leave_node, Limits& limits) {
  follow_replies(limits);
  if (may_leave_node) try_best_replies(limits);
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
    for (int index = 0; index < count(nested_players_); ++index)
      nested(index, point).respond(point, limits);
    // The replies need not lie in this node.
    const Decisions path = relaxation_.decisions();
    relaxation_.undo(0);
    if (hold_face_at(point, limits)) {
      for (const int own : problem_.leader().variables) fix(own, point[own]);
      follow_replies(limits);
    }
    relaxation_.undo(0);
    relaxation_.apply(path);
  }
  relaxation_.undo(kept);
}

/// Makes the leader's integer variables whole, one after another.
bool Examiner::round_decision(Limits& limits) {
  if (!has_point(relaxation_.solve(limits, incumbent_.cutoff()))) return false;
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

void Examiner::hold_supports() {
  for (const Support& support : complementarity_.supports()) {
    relaxation_.apply(Decision::tighten(support.side));
  }
}

bool Examiner::hold_face_at(const Point& point, Limits& limits) {
  relaxation_.assume(point);
  Branching unused;
  const Finding finding = complementarity_.examine(unused, false, limits);
  if (finding != Finding::equilibrium && finding != Finding::branching) return false;
  hold_supports();
  for (const int variable : integrality_.variables()) fix(variable, std::round(point[variable]));
  return true;
}

void Examiner::follow_replies(Limits& limits) {
  const int kept = count(relaxation_.decisions());
  Branching children;
  for (int round = 0; round < choice_count(); ++round) {
    if (!has_point(relaxation_.solve(limits, incumbent_.cutoff()))) break;
    const Finding finding = examine(children, false, limits);
    if (finding == Finding::equilibrium) offer();
    if (finding != Finding::branching) break;
    if (children.back().back().kind != Decision::Kind::waive) {
      const auto& cut = children.front().back().cut;
      if (cut && cut->role == Cut::Role::strict) break;
      relaxation_.apply(children.front());
      continue;
    }
    hold_supports();
  }
  relaxation_.undo(kept);
}

}  // namespace stackelberg::tree
