// Judges one node: solves its relaxation, and finds an equilibrium or the reason why there is none.
#pragma once

#include <deque>
#include <vector>

#include "exact/complementarity.hpp"
#include "exact/improving_steps.hpp"
#include "exact/incumbent.hpp"
#include "exact/integrality.hpp"
#include "exact/nested_follower.hpp"
#include "exact/relaxation.hpp"

namespace stackelberg::exact {

class Examiner {
 public:
  Examiner(const Problem& problem, Relaxation& relaxation, Incumbent& incumbent);

  /// Raises `bound`, and offers any equilibrium to the incumbent. The node is closed unless the
  /// finding is `branching` or `unknown`.
  Finding judge(double& bound, Branching& children, Limits& limits);
  /// The same for a given point of the node, which is not offered.
  Finding judge_point(Point point, Branching& children, Limits& limits);
  /// Fixes the integer variables, and holds the bottom players' choices, as at a point.
  bool hold_face_at(const Point& point, Limits& limits);
  /// Looks for an incumbent by taking all followers' replies at once, round after round.
  void follow_replies(Limits& limits);
  /// Does the same from the nested followers' best replies to the node's decision, rounded.
  void try_best_replies(Limits& limits);

  /// How many choices a path to an equilibrium may take.
  int choice_count() const;
  Complementarity& complementarity() { return complementarity_; }

 private:
  Finding examine(Branching& children, bool may_probe, Limits& limits);
  Finding examine_nested(Branching& children, Limits& limits);
  Finding confirm(Branching& children, Limits& limits);
  Finding examine_inside(double bound, Branching& children, Limits& limits);
  Finding step_inside(double bound, double& margin, Limits& limits);
  NestedFollower& nested(int index, const Point& point);
  double without_rounding(double bound) const;
  bool round_decision(Limits& limits);
  void fix(int variable, double value);
  void hold_supports();
  /// False if rounding has taken the point too far from its rows.
  bool offer(double approached = infinity);

  const Problem& problem_;
  Relaxation& relaxation_;
  Incumbent& incumbent_;
  ImprovingSteps steps_;
  Integrality integrality_;
  Complementarity complementarity_;
  std::vector<int> nested_players_;
  std::deque<NestedFollower> nested_;  ///< Built when first needed.
};

}  // namespace stackelberg::exact
