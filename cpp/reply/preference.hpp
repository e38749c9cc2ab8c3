// What the players above a follower think of its choices, for breaking its ties in their favour.
#pragma once

#include <vector>

#include "nlp/sqp.hpp"
#include "nlp/tape_program.hpp"

namespace stackelberg {

class Preference {
 public:
  /// `above` lists the parent, then its parent. `variables` is sorted.
  Preference(const Problem& problem, int player, const std::vector<int>& above,
             const std::vector<int>& variables);

  /// Of a best reply: the parent's rows come first, then its cost, then its own parent's.
  nlp::Standing judge(const Point& point);

  /// Moves a best reply along a continuum of them, by minimising the follower's cost plus a
  /// vanishing share of the parent's (Tikhonov's selection; Dempe 2002, chapter 7). Only the
  /// `level` variables move. `scale` is how much the follower's cost changes over a long step.
  void slide(Point& point, const std::vector<int>& level, double scale, Limits& limits);

 private:
  void weigh(double own, double parent);
  bool repeats_last_slide(double weight, Limits& limits);

  nlp::TapeProgram
      program_;  ///< Costs: the follower's, then those above. Rows: its and its parent's.
  nlp::Vector lower_;
  nlp::Vector upper_;
  nlp::Sqp sqp_;
  nlp::Minimum minimum_;
  nlp::Slopes slopes_;
  nlp::Vector last_end_;  ///< Of the last slide.
  nlp::Minimum repeated_;
};

}  // namespace stackelberg
