// The LP that bounds a node: the leader's cost over everyone's rows and the node's decisions.
//
// Strict rows count as their closure, so the bound loses no point. `step_inside` asks for a margin.
#pragma once

#include <cstdint>
#include <vector>

#include "lp/simplex.hpp"
#include "problem/problem.hpp"
#include "tree/node.hpp"

namespace stackelberg::tree {

inline bool has_point(lp::Status status) {
  return status == lp::Status::optimal || status == lp::Status::unbounded;
}

class Relaxation {
 public:
  struct Range {
    double lower;
    double upper;
  };

  explicit Relaxation(const Problem& problem);

  /// Takes back every decision, and reads the variables' bounds and the cost from the problem
  /// again.
  void reset();
  void apply(const Decision& decision);
  void apply(const Decisions& decisions);
  const Decisions& decisions() const { return decisions_; }
  /// Keeps only the first `kept` decisions.
  void undo(int kept);
  bool is_waived(const Side& side) const {
    return side.key() < count(waived_) && waived_[side.key()] != 0;
  }
  /// Whether it is tight throughout the node.
  bool is_held(const Side& side) const {
    return simplex_.lower(side.variable) == simplex_.upper(side.variable) &&
           side.slack(simplex_.lower(side.variable)) <= 0;
  }
  bool has_cut(std::uint64_t region, Cut::Role role) const;
  bool has_cost_row() const;
  /// These three take a variable of the simplex: a column, a row of the problem, or a cut.
  bool is_cost_row(int variable) const;
  SparseVector terms_of(int variable) const;
  /// With no margin.
  Range range_of(int variable) const;

  /// The cutoff and the bound include the leader's constant.
  lp::Status solve(Limits& limits, double cutoff = infinity);
  /// Takes a point of the node in place of the solution, until the next solve.
  void assume(const Point& point);
  /// Whether the simplex stands at an optimum, so that its penalties hold.
  bool has_optimum() const { return assumed_.empty() && !is_unbounded(); }
  /// Of a variable or a row of the problem.
  double value(int variable) const {
    return assumed_.empty() ? simplex_.value(variable) : assumed_[variable];
  }
  bool is_unbounded() const { return ray_scale_ > 0; }
  double bound() const;
  /// The solution, within its bounds and with integer variables rounded.
  Point point() const;
  Point tidied(Point point) const;
  /// Empty unless unbounded. Its largest entry is 1 in scaled units.
  Point ray() const;
  /// Zero within tolerance. When unbounded, zero only if it stays so along the ray.
  double slack(const Side& side) const;

  bool touches_strict_row() const;
  /// Solves with every strict row backed off by a scaled margin; a margin of 0 steps back.
  lp::Status step_inside(double margin, Limits& limits);
  /// After an infeasible step: no margin above this fits. Zero proves the node empty.
  double room() const;

  /// A copy of the LP with no margin on strict rows, and with cost rows loosened a little.
  lp::Simplex closure() const;
  lp::Simplex& simplex() { return simplex_; }
  const lp::Simplex& simplex() const { return simplex_; }

 private:
  struct StrictRow {
    int variable;
    double upper;
    double scale;  ///< One scaled unit of margin.
  };

  void add_cut(const Cut& cut);
  /// Null unless the variable is a cut's row.
  const Cut* cut_at(int variable) const;
  double size_of(const Cut& cut) const;
  bool is_empty_by_a_hair() const;
  /// False if there are none.
  bool loosen_cost_rows(double share);
  /// True if any had to be taken out of the basis.
  bool pin_switches();
  double largest_scaled_ray_entry() const;

  const Problem& problem_;
  lp::Simplex simplex_;
  std::vector<int> switches_;
  Decisions decisions_;
  std::vector<Range> previous_ranges_;  ///< One for each decision on a bound.
  std::vector<int> waived_;
  std::vector<StrictRow> strict_rows_;
  std::vector<double> costs_;
  std::vector<double> assumed_;
  double ray_scale_ = 0;
};

}  // namespace stackelberg::tree
