// The dual ratio test with bound flipping (Fourer 1994) and the two passes of Harris (1973).
//
// As the dual step t grows, variable j turns attractive at t = |d_j / row_j|. One with two bounds
// can be flipped instead of entering, which uses up |row_j| (upper - lower) of the violation.
#pragma once

#include <optional>
#include <vector>

#include "lp/tableau.hpp"

namespace stackelberg::lp {

class DualRatioTest {
 public:
  struct Breakpoint {
    int variable;
    double pivot;  ///< The size of the variable's element in the row.
    double ratio;
  };

  void resize(int variables) { points_.resize(variables + 1); }

  /// The variable to enter as the row's basic variable moves by `violation`, give or take `slack`.
  /// Elements of the row no larger than `smallest_pivot` are ignored.
  std::optional<int> choose(Tableau& tableau, double violation, double slack,
                            double smallest_pivot);
  /// Flips the variables that the last choice stepped past.
  void flip_passed(Tableau& tableau) const;
  /// The first breakpoint as the basic variable moves in this direction; infinite with none.
  double shortest_step(Tableau& tableau, double direction, double smallest_pivot);

 private:
  void collect(Tableau& tableau, double direction, double smallest_pivot);
  void pass_flippable(const Tableau& tableau, double violation, double slack);
  int largest_within_tolerance(double dual_tolerance) const;
  int step_back_if_small(int chosen);

  /// Those before `open_` are still ahead. From there to `size_` they are passed, latest first.
  std::vector<Breakpoint> points_;
  int open_ = 0;
  int size_ = 0;
};

}  // namespace stackelberg::lp
