// Descent along and across the kinks of absolute values, minima and maxima, where SQP stalls.
//
// SQP runs on the lifted program (lifting.hpp), which is smooth. A kink whose variable gains
// nothing by leaving both of its rows needs no more, and in a program that is convex by the rules
// of composition all are like that. Any other kink is *held* to one side, by making that side's row
// an equality. If a descent ends on held kinks, their other sides are tried: together, then singly.
#pragma once

#include <optional>
#include <vector>

#include "nlp/lifting.hpp"
#include "nlp/sqp.hpp"
#include "nlp/tape_program.hpp"

namespace stackelberg::nlp {

class KinkDescent {
 public:
  /// For the `TapeProgram` of the same arguments. None if that has no kinks, or too many.
  static std::optional<KinkDescent> of(const Problem& problem, const Tape& tape,
                                       const std::vector<int>& variables, const Formula& cost,
                                       const std::vector<int>& rows);

  /// Takes all other variables from a point of the problem.
  void fix(const Point& point);
  /// Improves an evaluated minimum of that program, if it can.
  void improve(Program& program, Minimum& minimum, Limits& limits);
  int kink_count() const { return heights_.size(); }

 private:
  KinkDescent(const Lifting& lifting, Functions heights);

  int first_row(int kink) const { return lifted_.row_count() - 2 * (kink_count() - kink); }
  void start_at(const Vector& point);
  /// Holds the kinks that need it, those in `crossed` on the side that `sides_` does not have.
  void hold_sides(const std::vector<int>& crossed);
  bool needs_holding(int kink) const;
  /// The held kinks that the lifted minimum lies on.
  std::vector<int> kinks_met() const;
  /// True if the minimum has gained more than a tie.
  bool descend(Program& program, Minimum& minimum, const std::vector<int>& crossed, Limits& limits);
  bool cross(Program& program, Minimum& minimum, Limits& limits);

  TapeProgram lifted_;
  Functions heights_;  ///< The value of each kink, in the original variables.
  std::vector<int> source_;
  Point inputs_;
  Sqp sqp_;
  Minimum end_;  ///< Of the lifted program.
  Minimum trial_;
  Slopes slopes_;
  std::vector<int> sides_;  ///< By kink: which of its rows was tight on the way to the minimum.
  std::vector<int> met_;    ///< The held kinks that the minimum lies on.
};

}  // namespace stackelberg::nlp
