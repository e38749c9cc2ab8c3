// Plans for a single-level problem. On one pattern (tree/pattern.hpp) it is an LP, or nearly.
//
// A first pattern comes from a rising price on the pairs' products (charged_cost.hpp). A descent
// then turns over the pairs whose members are both zero, where the duals show a gain. To leave a
// local optimum, a part of the pattern is set free, and the price leads to a new one.
#pragma once

#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "heuristics/charged_cost.hpp"
#include "tree/single_level_judge.hpp"

namespace stackelberg::heuristics {

class PatternSearch {
 public:
  PatternSearch(const reformulation::SingleLevel& single, std::uint64_t seed);

  /// Goes on for about this much work, counted as pivots times rows.
  void run(std::int64_t work, Limits& limits);
  /// Descends from the pattern of a point, which need meet the rows only roughly.
  void start_from(const Point& point, Limits& limits);
  const tree::Candidate& best() const { return best_; }

 private:
  void free_a_part();
  bool charge_for_breaches(Limits& limits);
  double solve_pattern(Point& point, int turn, Limits& limits);
  void descend(Point point, Limits& limits);
  bool turn_over(tree::Decisions& pattern);

  reformulation::SingleLevel single_;  ///< Without what only tightens it.
  tree::Incumbent incumbent_;          ///< Of the present descent.
  tree::Relaxation relaxation_;
  tree::SingleLevelJudge judge_;
  ChargedCost charged_;
  std::vector<double> units_;
  Random random_;
  tree::Candidate best_;
  tree::Candidate current_;
  std::int64_t budget_ = 0;
};

}  // namespace stackelberg::heuristics
