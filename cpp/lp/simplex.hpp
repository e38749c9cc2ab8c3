// The revised simplex method, primal and dual, on bounded variables.
//
// An LP with n columns and m rows has n + m *variables*: variable j < n is column j, and variable
// n + i is the activity of row i. All that goes in or comes out is in the caller's units.
#pragma once

#include <cstdint>
#include <vector>

#include "base/limits.hpp"
#include "lp/linear_program.hpp"

namespace stackelberg::lp {

enum class Status : std::uint8_t {
  optimal,
  infeasible,  ///< `farkas` proves it, or some variable's lower bound is above its upper.
  unbounded,   ///< `value` is a feasible point and `ray` an improving direction from it.
  cut_off,     ///< The optimum, if there is one, is at least the cutoff.
  stopped,     ///< By the limits or the pivot limit.
  failed,      ///< Numerical trouble, even from a cold start. Nothing is proved.
};

/// Where a variable stands in a basis. A free variable outside the basis is `at_zero`.
enum class Position : std::uint8_t { basic, at_lower, at_upper, at_zero };
using Basis = std::vector<Position>;

struct SolveOptions {
  double cutoff = infinity;
  std::int64_t pivot_limit = INT64_MAX;
  Limits* limits = nullptr;
};

class Simplex {
 public:
  /// Bounds, costs, basis, factors and solution at one moment.
  class Snapshot;

  explicit Simplex(const LinearProgram& program);

  int column_count() const;
  int row_count() const;
  double lower(int variable) const;
  double upper(int variable) const;
  /// The caller's units in one scaled unit of a variable: a power of two that never changes.
  double unit(int variable) const;
  /// The same for the objective, as of the last solve.
  double cost_unit() const;

  // Changes. The next solve starts from the basis that the last one left.

  void set_bounds(int variable, double lower, double upper);
  void set_cost(int column, double cost);
  /// Appends a row, whose activity joins the basis.
  void add_row(SparseView row, double lower, double upper);
  /// Keeps only the first `rows` rows.
  void truncate_rows(int rows);

  /// A fixed variable that is outside the basis never enters it.
  Status solve(const SolveOptions& options = {});

  // What the last solve found.

  /// After `stopped`, a lower bound on the optimum, or -infinity when none is known.
  double objective() const;
  double value(int variable) const;
  /// The objective's rate of change with a non-basic variable; for a row, its dual value.
  double reduced_cost(int variable) const;
  double ray(int variable) const;
  /// Weights w with sum w_v x_v = 0 for every x that the rows define, yet positive throughout the
  /// bounds: w_v > 0 leans on the lower bound of v, and w_v < 0 on its upper. Noise is zeroed.
  double farkas(int variable) const;
  std::int64_t pivot_count() const;

  // The basis. Queries need the factors of a finished solve.

  Position position(int variable) const;
  Basis basis() const;
  /// Takes any guess: rows past its end become basic, and a wrong or singular one is repaired.
  void set_basis(const Basis& basis);
  /// The rate of change of every variable as one non-basic variable rises. Noise is zeroed.
  void edge(int non_basic, std::vector<double>& rates);
  /// At an optimum, a lower bound on the objective's rise if a variable were forced to `target`,
  /// from one dual ratio test. Infinite when the variable cannot move that way.
  double penalty(int variable, double target);

  /// Neither allocates once the snapshot has been used at this size.
  void save(Snapshot& snapshot) const;
  /// The rows must be those at `save`, though others may have come and gone in between.
  void restore(const Snapshot& snapshot);
};

}  // namespace stackelberg::lp
