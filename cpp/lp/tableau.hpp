// The simplex tableau B^-1 M, of which one row and one column are computed at a time.
//
// Basic values solve B x_B = -N x_N, and reduced costs are d = c - M'y with B'y = c_B. Pivots
// update both, and may perturb either; `check_values` and `check_duals` derive them from the data
// again.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/tolerances.hpp"
#include "lp/state.hpp"

namespace stackelberg::lp {

/// The largest size among the numbers. Infinite if one of them is not a number.
double largest_size(const std::vector<double>& numbers);

class Tableau : public State {
 public:
  explicit Tableau(Matrix rows) : matrix(std::move(rows)) {}

  int row_count() const { return matrix.row_count(); }
  int variable_count() const { return matrix.variable_count(); }
  int place_of(int variable) const {
    return static_cast<int>(std::find(basic.begin(), basic.end(), variable) - basic.begin());
  }

  /// Whether a variable is non-basic and free to move in the direction of this sign.
  bool can_move(int variable, double direction) const {
    const double bound = direction > 0 ? upper[variable] : lower[variable];
    return (position[variable] != Position::basic) & (value[variable] != bound);
  }
  double primal_tolerance(double bound) const {
    return tolerance::primal * std::max(1.0, std::abs(bound)) + primal_noise;
  }
  double dual_tolerance() const { return tolerance::dual + dual_noise; }

  /// The move that would bring a variable back to its bounds, or 0 if it is within tolerance.
  double violation(int variable) const {
    const double nearest = std::min(std::max(value[variable], lower[variable]), upper[variable]);
    const double move = nearest - value[variable];
    return std::abs(move) > primal_tolerance(nearest) ? move : 0;
  }
  /// Whether moving this variable off its bound would lower the cost.
  bool is_attractive(int variable) const {
    return (std::abs(reduced_cost[variable]) > dual_tolerance()) &
           can_move(variable, -reduced_cost[variable]);
  }
  bool bounds_cross() const;
  bool is_primal_feasible() const;
  bool is_dual_feasible() const;
  double total_cost() const;

  /// Sizes the work vectors, and the matrix's columns, after rows have come or gone.
  void refresh();
  /// Factorises the basis in `position`, after repairing it if need be.
  void factorize();
  /// Both return false if the factors are too inaccurate for the job.
  bool check_values();
  bool check_duals();

  /// Puts the non-basic variables on bounds that may have changed.
  void settle();
  /// Puts a non-basic variable on a bound. The basic ones follow at `apply_moves`.
  void move_to(int variable, Position side);
  /// Leaves the change of the basic values, negated, in `moves`.
  void apply_moves();

  void compute_column(int variable);
  void compute_row(int place);
  /// Whether the row and the column agree on the element where they cross.
  bool is_pivot_accurate(int place, int entering) const;
  /// Moves a non-basic variable, and the basic ones with it, along the computed column.
  void advance(int variable, double step);
  /// Pivots on the computed row and column. The leaving variable is put on the given bound.
  void exchange(int place, int entering, Position side);
  double bound_at(int variable, Position side) const {
    if (side == Position::at_zero) return 0;
    return side == Position::at_lower ? lower[variable] : upper[variable];
  }

  Matrix matrix;
  WorkVector column;       ///< By place.
  WorkVector row;          ///< By variable.
  WorkVector inverse_row;  ///< By row.
  WorkVector moves;
  WorkVector residual;
  /// Rounding error that this solve has met beyond the tolerances, and that is added to them.
  double primal_noise = 0;
  double dual_noise = 0;

 private:
  Position best_side(int variable) const;

  bool moving_ = false;
};

}  // namespace stackelberg::lp
