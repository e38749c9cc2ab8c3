// Chooses a branching by what earlier ones on the same pair or variable did to the bound, and tries
// those with too short a record by a few dual pivots (Achterberg, Koch and Martin 2005).
#pragma once

#include <array>
#include <vector>

#include "tree/incumbent.hpp"
#include "tree/relaxation.hpp"

namespace stackelberg::tree {

/// Two bounds, of which every solution meets one.
struct Dichotomy {
  int key;
  std::array<Decision, 2> ways;
  std::array<double, 2> distances;  ///< From the relaxation's point, scaled.
};

class PseudoCosts {
 public:
  PseudoCosts(int keys, Relaxation& relaxation, Incumbent& incumbent)
      : relaxation_(relaxation), incumbent_(incumbent), records_(keys) {}

  /// A way that would close its child is left out, so there may be one child or none.
  Finding choose(const std::vector<Dichotomy>& candidates, Branching& children, Limits& limits);
  /// Call at each node, before any further decision; and then with its rise in bound.
  void arrive();
  void learn(double rise);
  /// A search that has met only a few nodes may well end before trials have paid off.
  bool is_worthwhile() const { return arrivals_ > nodes_without_trials; }

 private:
  static constexpr int nodes_without_trials = 30;
  using Rises = std::array<double, 2>;
  struct Mean {
    double sum = 0;
    int count = 0;

    void add(double rate) {
      sum += rate;
      ++count;
    }
  };

  Rises expected_rises(const Dichotomy& candidate) const;
  bool is_reliable(const Dichotomy& candidate) const;
  Rises try_out(const Dichotomy& candidate, Limits& limits);
  Rises first_steps(const Dichotomy& candidate);
  /// True if a way is closed. The other is then added to `forced`.
  bool force(const Dichotomy& candidate, const Rises& rises, Decisions& forced);
  void record(const Dichotomy& candidate, int way, double rise);
  double room() const { return incumbent_.cutoff() - relaxation_.bound(); }

  Relaxation& relaxation_;
  Incumbent& incumbent_;
  std::vector<std::array<Mean, 2>> records_;
  std::array<Mean, 2> overall_;
  std::vector<Dichotomy> chosen_;  ///< By the number of decisions at the node.
  lp::Simplex::Snapshot optimum_;
  bool is_saved_ = false;
  std::int64_t arrivals_ = 0;
  Dichotomy parents_{};  ///< The branching that led to this node.
  int way_ = -1;
};

}  // namespace stackelberg::tree
