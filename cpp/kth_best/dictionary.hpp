// A polyhedron as seen from one vertex: each basic variable as a function of the non-basic ones.
//
// Variables are numbered and scaled as in the simplex: the columns, then the rows' activities. A
// vertex is named by the set of all bounds that are tight at it, which is unique however many bases
// it has. The table is computed afresh from that name, so no error passes from vertex to vertex.
#pragma once

#include <cstddef>
#include <vector>

#include "kth_best/bits.hpp"
#include "kth_best/shortlist.hpp"
#include "kth_best/table.hpp"
#include "lp/simplex.hpp"

namespace stackelberg::kth_best {

/// Bit 2v is the lower bound of variable v, and bit 2v + 1 its upper. Fixed variables have neither.
using TightSet = std::vector<Word>;

inline int side_of(int variable, bool is_upper) { return 2 * variable + (is_upper ? 1 : 0); }

class Dictionary {
 public:
  /// Takes only its units from the simplex.
  Dictionary(const lp::LinearProgram& program, const lp::Simplex& simplex);

  /// Moves to the vertex at which these bounds are tight, and finds all that are. False if rounding
  /// has made the set wrong: it fixes no point, or one outside the polyhedron.
  bool move_to(const Word* tight);

  int row_count() const { return count(basic_); }
  int column_count() const { return count(non_basic_); }
  /// The length of a column: the rows, the cost, and then zeros.
  std::size_t height() const { return table_.height(); }
  int basic(int row) const { return basic_[row]; }
  int non_basic(int column) const { return non_basic_[column]; }
  /// The rates of the basic variables, and then of the cost, as a non-basic variable rises.
  const double* rates(int column) const { return table_[column]; }

  const Table& table() const { return table_; }
  const TightSet& tight() const { return tight_; }
  /// The rows whose basic variables are at a bound, and not fixed.
  const std::vector<int>& tight_rows() const { return tight_rows_; }
  bool is_fixed(int variable) const { return is_fixed_[variable] != 0; }
  /// The way off its tight bound: 1 from the lower, -1 from the upper, and 0 if neither is tight.
  int inward(int variable) const { return inward_[variable]; }
  double bound(int variable, bool is_upper) const { return (is_upper ? upper_ : lower_)[variable]; }
  double value(int variable) const { return values_[variable]; }
  /// How far rounding may have moved a basic variable.
  double noise(std::size_t row) const { return tolerance::vertex_noise * sizes_[row]; }
  double cost() const { return cost_; }
  /// The sum of the sizes of the cost's terms.
  double cost_size() const { return sizes_[row_count()]; }
  double largest_cost() const { return largest_cost_; }
  /// The columns' values in the caller's units.
  void read_point(std::vector<double>& point) const;

 private:
  bool is_held(int variable) const { return (inward_[variable] | is_fixed_[variable]) != 0; }
  void read_sides(const Word* tight);
  bool bring_in_loose_columns();
  const int* choose_pivot(int column) const;
  void take_out_equalities();
  void pivot(int row, int column);
  void compute_values();
  bool find_tight_bounds();

  std::vector<double> units_, lower_, upper_;
  std::vector<int> is_fixed_;
  Table first_table_;            ///< With every row's activity basic.
  std::vector<double> weights_;  ///< How much each row is preferred as a pivot.
  double largest_cost_ = 0;

  Table table_;
  std::vector<int> basic_, non_basic_, inward_;
  Shortlist open_rows_;  ///< Those that may yet leave the basis.
  Shortlist columns_;
  std::vector<double> values_, sums_, sizes_;
  double cost_ = 0;
  TightSet tight_;
  std::vector<int> tight_rows_;
};

}  // namespace stackelberg::kth_best
