// The judge of a linear hierarchy. For one node, it solves the relaxation, and finds an
// equilibrium or the reason why there is none.
#pragma once

#include <array>
#include <deque>
#include <vector>

#include "tree/complementarity.hpp"
#include "tree/fixings.hpp"
#include "tree/improving_steps.hpp"
#include "tree/incumbent.hpp"
#include "tree/integrality.hpp"
#include "tree/judge.hpp"
#include "tree/middle_moves.hpp"
#include "tree/nested_follower.hpp"
#include "tree/relaxation.hpp"

namespace stackelberg::tree {

class Examiner final : public Judge {
 public:
  Examiner(const Problem& problem, Relaxation& relaxation, Incumbent& incumbent);

  Finding judge(double& bound, Branching& children, Limits& limits) override;
  Finding judge_point(const Point& given, Branching& children, Limits& limits) override;
  int choice_count() const override;
  Decisions forced_decisions(Limits& limits) override {
    return complementarity_.forced_sides(limits);
  }
  void look_for_plan(bool may_leave_node, Limits& limits) override;
  void look_for_plan_near(const Point& point, Limits& limits) override;
  void save(int depth, const Branching& children) override;
  void restore(int depth) override;

 private:
  /// The bottom player whose sides a node's children waive, if they do, as it stood there.
  struct Saved {
    LinearFollower* follower = nullptr;
    lp::Simplex::Snapshot snapshot;
  };

  /// Fixes the integer variables, and holds the continuous players' choices, as at a point.
  bool hold_face_at(const Point& point, Limits& limits);
  /// Takes all followers' replies at once, round after round.
  void follow_replies(Limits& limits);
  /// Does the same from the nested followers' best replies to the node's decision, rounded.
  void try_best_replies(Limits& limits);
  /// Puts their best replies into a point, and tries that. False if one has none.
  bool try_decision(Point& point, Limits& limits);
  /// From an equilibrium, moves the decision towards the leader's best point on its face.
  void descend_from(Point point, Limits& limits);
  std::optional<Point> best_on_face(const Point& point, Limits& limits);
  std::int64_t nested_nodes() const;

  Finding examine(Branching& children, bool may_probe, Limits& limits);
  Finding examine_whole_numbers(Branching& children, bool may_probe, Limits& limits);
  Finding examine_locally(Branching& children, Limits& limits);
  Finding examine_nested(Branching& children, Limits& limits);
  Finding confirm(Branching& children, Limits& limits);
  Finding examine_inside(double bound, Branching& children, Limits& limits);
  Finding step_inside(double bound, double& margin, Limits& limits);
  /// Whether equilibria lead from the relaxation's point right up to `edge`, as far as is known.
  bool approaches(const Point& edge, Limits& limits);
  NestedFollower& nested(int index, const Point& point);
  double without_rounding(double bound) const;
  bool round_decision(Limits& limits);
  void fix(int variable, double value);
  void hold_supports(const std::vector<Support>& supports);
  /// False if rounding has taken the point too far from its rows.
  bool offer(double approached = infinity);

  const Problem& problem_;
  Relaxation& relaxation_;
  Incumbent& incumbent_;
  ImprovingSteps steps_;
  Integrality integrality_;
  Integrality links_;
  std::array<BranchingRule*, 2> first_rules_{&steps_, &links_};
  Fixings fixings_;
  Complementarity complementarity_;
  MiddleMoves moves_;
  LinearFollower* blamed_ = nullptr;  ///< For the last node's branching, if any is.
  std::vector<int> nested_players_;
  std::deque<NestedFollower> nested_;  ///< Built when first needed.
  std::deque<Saved> saved_;            ///< By depth.
  std::int64_t nodes_ = 0;
  std::int64_t nodes_for_plans_ = 0;  ///< Of nested searches.
};

}  // namespace stackelberg::tree
