// The simplex tableau B^-1 M, of which one row and one column are computed at a time.
//
// Basic values solve B x_B = -N x_N, and reduced costs are d = c - M'y with B'y = c_B. Pivots
// update both, and may perturb either; `check_values` and `check_duals` derive them from the data
// again.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <vector>

#include "base/tolerances.hpp"
#include "lp/state.hpp"

namespace stackelberg::lp {

/// The number or zero, without a branch.
inline double kept_if(bool condition, double number) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &number, sizeof bits);
  bits &= -static_cast<std::uint64_t>(condition);
  std::memcpy(&number, &bits, sizeof bits);
  return number;
}

/// The largest size among the numbers. Infinite if one of them is not a number.
double largest_size(const std::vector<double>& numbers);

struct Indices {
  const int* first;
  int size;

  const int* begin() const { return first; }
  const int* end() const { return first + size; }
};

class Tableau : public State {
 public:
  explicit Tableau(Matrix rows) : matrix(std::move(rows)) {}

  int row_count() const { return matrix.row_count(); }
  int variable_count() const { return matrix.variable_count(); }
  int place_of(int variable) const {
    return static_cast<int>(std::find(basic.begin(), basic.end(), variable) - basic.begin());
  }

  Variables variables() const {
    return {count(value), position.data(), lower.data(), value.data(), upper.data()};
  }
  bool can_move(int variable, double rate, double least = 0) const {
    return variables().can_move(variable, rate, least);
  }
  /// The variables that can move at `sign` times their element of the row. Like the next, the list
  /// lasts until another is made.
  Indices movable_in_row(double sign, double least);
  /// Those that would lower the cost, at a rate above `least`, by moving off their bounds.
  Indices attractive(double least);
  /// How far a variable may still go in the direction of this rate.
  double room(int variable, double rate) const {
    const double way = std::copysign(infinity, rate);
    const double end = std::min(std::max(way, lower[variable]), upper[variable]);
    return std::copysign(1.0, rate) * (end - value[variable]);
  }
  double primal_tolerance(double bound) const {
    return std::max(tolerance::primal, tolerance::relative_primal * std::abs(bound)) + primal_noise;
  }
  double dual_tolerance() const { return tolerance::dual + dual_noise; }

  /// The move that would bring a variable back to its bounds, or 0 if it is within tolerance.
  double violation(int variable) const {
    const double nearest = std::min(std::max(value[variable], lower[variable]), upper[variable]);
    const double move = nearest - value[variable];
    return kept_if(std::abs(move) > primal_tolerance(nearest), move);
  }
  bool bounds_cross() const;
  bool is_primal_feasible() const;
  /// The largest rate at which moving one variable off its bound would lower the cost.
  double steepest_descent();
  /// Whether the data's sizes differ so much that no number is too small to be genuine.
  bool is_wide() const { return cost_spread * matrix.spread() > tolerance::wide; }
  /// Whether a rate of descent, even if within tolerance, may be more than rounding error.
  bool is_discernible(double descent) const { return descent > faintest_slope(); }
  double faintest_slope() const {
    return is_wide() ? 0 : tolerance::faint / std::sqrt(cost_spread) + dual_noise;
  }
  /// Whether the cost of the basic solution is a lower bound on the optimum.
  bool proves_bound() {
    return values_checked && duals_checked && !is_discernible(steepest_descent());
  }
  double total_cost() const;

  /// Sizes the work vectors, and the matrix's columns, after rows have come or gone.
  void refresh();
  /// Factorises the basis in `position`, after repairing it if need be.
  void factorize();
  /// Both return false if the factors are too inaccurate for the job.
  bool check_values();
  bool check_duals();

  /// The bound that the reduced cost favours, or else the nearer one.
  Position best_side(int variable) const;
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
  void exchange(int place, int entering, Position side, bool keeps_weights);
  /// Whether a variable can be put on this bound without drowning the others in rounding error.
  bool is_moderate(int variable, Position side) const {
    return std::abs(bound_at(variable, side)) <= tolerance::moderate_bound;
  }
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
  std::vector<int> listed_;
  bool moving_ = false;
};

}  // namespace stackelberg::lp
