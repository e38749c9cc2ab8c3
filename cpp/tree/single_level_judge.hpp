// The judge of a single-level problem (reformulation/single_level.hpp).
//
// At a node it propagates the bounds and solves the relaxation, with rows for the curves while they
// help. It branches on a broken pair or a fraction, and when there is none, on a product's factor.
#pragma once

#include <vector>

#include "reformulation/propagation.hpp"
#include "tree/curves.hpp"
#include "tree/judge.hpp"
#include "tree/pseudo_costs.hpp"
#include "tree/tie_breakers.hpp"

namespace stackelberg::tree {

class SingleLevelJudge final : public Judge {
 public:
  SingleLevelJudge(const reformulation::SingleLevel& single, Relaxation& relaxation,
                   Incumbent& incumbent);
  /// The problem must outlive it.
  static JudgeMaker maker(const reformulation::SingleLevel& single);

  Finding judge(double& bound, Branching& children, Limits& limits) override;
  int choice_count() const override;

  /// The pairs and the fractions that the relaxation's point, or its half-line, breaks.
  const std::vector<Dichotomy>& find_breaches();
  /// For each pair, holds the member that is nearer to zero at a point. Fixes the whole numbers.
  void hold_pattern(const Point& point);
  /// With a pattern held, offers the best plan on it, or one with the factors, or their partners,
  /// as at a point. Returns its cost, which is infinite if there is none. The relaxation is left
  /// there.
  double complete(const Point& point, bool takes_partners, double cutoff, Limits& limits);
  /// The point must break no pair and no whole number. Infinite if it breaks a row.
  double offer(Point point);

 private:
  bool propagate();
  Finding solve(double& bound, Limits& limits);
  Finding branch(double bound, Branching& children, Limits& limits);
  bool add_rows(bool is_leaf, double bound);
  Finding judge_leaf(double bound, Branching& children, Limits& limits);
  Finding narrow_products(Branching& children, Limits& limits);
  /// False if every pair is decided.
  bool split_open_pair(Branching& children) const;
  Point point_along_ray() const;
  void look_for_plan_here(Limits& limits);
  double offer();

  const reformulation::SingleLevel& single_;
  Relaxation& relaxation_;
  Incumbent& incumbent_;
  std::vector<Side> sides_;
  std::vector<int> integers_;
  reformulation::Propagator propagator_;
  reformulation::Box root_;
  Curves curves_;
  TieBreakers tie_breakers_;
  PseudoCosts pseudo_costs_;
  std::vector<Dichotomy> breaches_;
  bool takes_partners_ = true;  ///< At the last look for a plan.
};

}  // namespace stackelberg::tree
