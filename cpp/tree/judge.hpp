// What a search needs to know about its problem: how to judge a node, and where to look for plans.
#pragma once

#include <functional>
#include <memory>

#include "tree/incumbent.hpp"
#include "tree/node.hpp"
#include "tree/relaxation.hpp"

namespace stackelberg::tree {

/// Each thread has its own, which works on that thread's relaxation.
class Judge {
 public:
  Judge() = default;
  Judge(const Judge&) = delete;
  Judge& operator=(const Judge&) = delete;
  virtual ~Judge() = default;

  /// Solves the node, raises `bound`, and offers any equilibrium to the incumbent. The node is
  /// closed unless the finding is `branching` or `unknown`.
  virtual Finding judge(double& bound, Branching& children, Limits& limits) = 0;
  /// The same for a given point of the node, which is not offered.
  virtual Finding judge_point(const Point& /*point*/, Branching& /*children*/, Limits& /*limits*/) {
    return Finding::unknown;
  }
  /// How many choices a path to an equilibrium may take.
  virtual int choice_count() const = 0;
  /// Decisions that hold at every equilibrium. Asked once.
  virtual Decisions forced_decisions(Limits& /*limits*/) { return {}; }

  /// Before a dive, looks for an incumbent. The node's decisions are in place again afterwards.
  virtual void look_for_plan(bool /*may_leave_node*/, Limits& /*limits*/) {}
  /// The same from the choices that are made at a point, with no decision in place.
  virtual void look_for_plan_near(const Point& /*point*/, Limits& /*limits*/) {}

  /// Keeps, or goes back to, whatever lets a node's later children start where the first one did.
  virtual void save(int /*depth*/, const Branching& /*children*/) {}
  virtual void restore(int /*depth*/) {}
};

using JudgeMaker = std::function<std::unique_ptr<Judge>(Relaxation&, Incumbent&)>;

}  // namespace stackelberg::tree
