// The judge of a duel: branch and cut in the leader's variables alone. The followers are asked only
// at a whole decision that no known reply rules out.
#pragma once

#include <functional>

#include "tree/duel_cuts.hpp"
#include "tree/fixings.hpp"
#include "tree/integrality.hpp"
#include "tree/judge.hpp"

namespace stackelberg::tree {

class DuelJudge final : public Judge {
 public:
  DuelJudge(Duel& duel, Relaxation& relaxation, Incumbent& incumbent);

  Finding judge(double& bound, Branching& children, Limits& limits) override;
  int choice_count() const override { return count(integrality_.variables()); }

 private:
  /// `branching` if the node stays open.
  Finding solve(double& bound, Limits& limits);
  /// Adds rows until the point is fractional and more would not pay, or is whole and has been
  /// rated.
  Finding cut(double& bound, Limits& limits);
  Point solution() const;
  /// For a whole point whose rows the simplex cannot resolve.
  Finding split_links(double bound, Branching& children);
  /// Changes one or two binaries at a time while that helps.
  void improve(Point decision, Limits& limits);
  bool improves(const Point& decision, Limits& limits);

  Duel& duel_;
  Relaxation& relaxation_;
  Incumbent& incumbent_;
  DuelCuts cuts_;
  Fixings fixings_;
  Integrality integrality_;
  double rated_cost_ = unknown;  ///< Of the last whole point.
  bool has_judged_ = false;
};

}  // namespace stackelberg::tree
