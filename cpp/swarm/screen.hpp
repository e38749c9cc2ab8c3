// Spares the followers a reply where a linear problem's decision x cannot beat a particle's best.
//
// No reply costs the leader less than the least cost over the constraint region with x fixed. That
// is convex in x, so the duals of one such LP bound it everywhere, and a proof that one is empty
// rules out a half-space (Benders 1962). The last few of these cuts are kept.
//
// Nor is a decision worth a reply if it is very near that best: the polish covers such a distance.
#pragma once

#include <vector>

#include "lp/simplex.hpp"
#include "nlp/program.hpp"
#include "problem/problem.hpp"

namespace stackelberg::swarm {

class Screen {
 public:
  /// `variables` are the leader's, in the order of a decision, and `near` has a distance for each.
  Screen(const Problem& problem, std::vector<int> variables, nlp::Vector near);

  /// True if the decision is near the best, or no reply to it is feasible and as cheap.
  bool rules_out(const nlp::Vector& decision, const nlp::Sample& best) const;

  /// Finds a cut at the decision. Other threads may call `rules_out` meanwhile, but not in `adopt`.
  void study(const nlp::Vector& decision, Limits& limits);
  void adopt();

 private:
  /// Every feasible point has  slopes.x + offset <= cost_weight * cost.
  struct Cut {
    double offset = 0;
    double cost_weight = 0;
    double magnitude = 0;  ///< Of the terms that went into the offset.
  };

  void read_bound();
  void read_proof();

  std::vector<int> variables_;
  nlp::Vector near_;
  lp::Simplex simplex_;
  nlp::Matrix slopes_;  ///< A column for each cut.
  std::vector<Cut> cuts_;
  int oldest_ = 0;
  bool has_new_cut_ = false;
  nlp::Vector new_slopes_;
  Cut new_cut_;
};

}  // namespace stackelberg::swarm
