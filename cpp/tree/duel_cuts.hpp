// Turns the separators' bounds into rows of a duel's relaxation.
//
// A bound gives a row on the stake. It also gives a *covering* row: to beat the cutoff the leader
// must take away a certain amount, and no literal counts for more than that amount.
#pragma once

#include <memory>
#include <vector>

#include "tree/duel.hpp"
#include "tree/relaxation.hpp"

namespace stackelberg::tree {

class DuelCuts {
 public:
  DuelCuts(Duel& duel, Relaxation& relaxation, Incumbent& incumbent);

  /// Adds rows that cut off the relaxation's point. False if none is found.
  bool separate(const Point& point);
  /// Whether a reply that is known, or quickly found, keeps a whole decision from the cutoff.
  bool rules_out(const Point& decision);
  /// Fixes the binaries that dominance decides.
  void propagate();
  /// Removes the rows that were added since there were `kept` decisions, and do not bind.
  void purge(int kept);

 private:
  std::optional<StakeBound> highest(double floor);
  double bound_at(const StakeBound& bound, double floor) const;
  bool add_stake_row(const StakeBound& bound, double stake);
  bool add_covering_row(const StakeBound& bound, double floor);
  bool add_dominance_rows();
  /// The row: (the sum of weight * level) + stake_weight * stake >= least.
  void add_row(const SparseVector& weights, double stake_weight, double least);
  bool holds(int literal) const;
  void impose(int literal);

  Duel& duel_;
  Relaxation& relaxation_;
  Incumbent& incumbent_;
  ReplyPool pool_;
  std::optional<GreedyReplies> greedy_;
  std::vector<Separator*> separators_{&pool_};
  Levels levels_;
  std::vector<double> sums_;  ///< By literal. Zero between uses.
};

}  // namespace stackelberg::tree
