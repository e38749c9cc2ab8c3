// The revised simplex method, primal and dual, on bounded variables.
//
// An LP with n columns and m rows has n + m *variables*: variable j < n is column j, and variable
// n + i is the activity of row i. All that goes in or comes out is in the caller's units.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/limits.hpp"
#include "lp/dual.hpp"
#include "lp/linear_program.hpp"
#include "lp/primal.hpp"
#include "lp/tableau.hpp"

namespace stackelberg::lp {

enum class Status : std::uint8_t {
  optimal,
  infeasible,  ///< `farkas` proves it, or some variable's lower bound is above its upper.
  unbounded,   ///< `value` is a feasible point and `ray` an improving direction from it.
  cut_off,     ///< The optimum, if there is one, is at least the cutoff.
  stopped,     ///< By the limits or the pivot limit.
  failed,      ///< Numerical trouble, even from a cold start. Nothing is proved.
};

struct SolveOptions {
  double cutoff = infinity;
  std::int64_t pivot_limit = INT64_MAX;
  Limits* limits = nullptr;
};

class Simplex {
 public:
  /// Bounds, costs, basis, factors and solution at one moment.
  class Snapshot {
    friend class Simplex;
    State state_;
  };

  explicit Simplex(const LinearProgram& program);

  int column_count() const { return tableau_.matrix.column_count(); }
  int row_count() const { return tableau_.row_count(); }
  int variable_count() const { return tableau_.variable_count(); }
  double lower(int variable) const { return tableau_.lower[variable] * units_[variable]; }
  double upper(int variable) const { return tableau_.upper[variable] * units_[variable]; }
  /// The caller's units in one scaled unit of a variable: a power of two that never changes.
  double unit(int variable) const { return units_[variable]; }
  /// The same for the objective, as of the last solve.
  double cost_unit() const { return tableau_.cost_unit; }

  // Changes. The next solve starts from the basis that the last one left.

  void set_bounds(int variable, double lower, double upper) {
    tableau_.lower[variable] = lower / units_[variable];
    tableau_.upper[variable] = upper / units_[variable];
  }
  void set_cost(int column, double cost);
  /// Appends a row, whose activity joins the basis.
  void add_row(SparseView row, double lower, double upper);
  /// Keeps only the first `rows` rows.
  void truncate_rows(int rows);

  /// A fixed variable that is outside the basis never enters it.
  Status solve(const SolveOptions& options = {});
  Status solve(Limits& limits, double cutoff = infinity) {
    return solve({cutoff, INT64_MAX, &limits});
  }

  // What the last solve found.

  /// After `stopped`, a lower bound on the optimum, or -infinity when none is known.
  double objective() const { return tableau_.objective; }
  double value(int variable) const { return tableau_.value[variable] * units_[variable]; }
  /// The objective's rate of change with a non-basic variable; for a row, its dual value.
  double reduced_cost(int variable) const {
    return tableau_.reduced_cost[variable] * tableau_.cost_unit / units_[variable];
  }
  double ray(int variable) const { return tableau_.proof[variable]; }
  /// Weights w with sum w_v x_v = 0 for every x that the rows define, yet positive throughout the
  /// bounds: w_v > 0 leans on the lower bound of v, and w_v < 0 on its upper. Noise is zeroed.
  double farkas(int variable) const { return tableau_.proof[variable]; }
  /// How far beyond the tolerance rounding error may have left a value, scaled.
  double noise() const { return tableau_.primal_noise; }
  /// Of all solves so far: a measure of time that is the same on every machine.
  std::int64_t work() const { return work_; }
  std::int64_t pivot_count() const { return pivot_count_; }

  // The basis. Queries need the factors of a finished solve.

  Position position(int variable) const { return tableau_.position[variable]; }
  Basis basis() const { return tableau_.position; }
  bool has_dense_factors() const { return tableau_.factors.is_dense(); }
  /// Takes any guess: rows past its end become basic, and a wrong or singular one is repaired.
  void set_basis(const Basis& basis);
  /// The rate of change of every variable as one non-basic variable rises. Noise is zeroed.
  void edge(int non_basic, std::vector<double>& rates);
  /// At an optimum, sets the reduced costs that are only rounding error to zero.
  void clean_reduced_costs();
  /// At an optimum, a lower bound on the objective's rise if a variable were forced to `target`,
  /// from one dual ratio test. Infinite when the variable cannot move that way.
  double penalty(int variable, double target);

  /// Neither allocates once the snapshot has been used at this size.
  void save(Snapshot& snapshot) const;
  /// The rows must be those at `save`, though others may have come and gone in between.
  void restore(const Snapshot& snapshot);

 private:
  void append_row(SparseView row, double lower, double upper);
  void resize_variables(int variables);
  void ensure_factors();
  Status attempt(Run& run, double cutoff);
  std::optional<Outcome> run_method(Run& run, double cutoff, bool exacting);
  std::optional<Status> conclude(Outcome outcome, const Run& run, double cutoff);
  void read_farkas_row(double sign);
  void read_column(int non_basic, double scaled_rate, std::vector<double>& rates) const;
  double objective_after(Status status);

  std::vector<double> units_;
  Tableau tableau_;
  Dual dual_;
  Primal primal_;
  std::int64_t pivot_count_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace stackelberg::lp
