// A polyhedron as seen from one vertex: each basic variable as a function of the non-basic ones.
//
// Variables are numbered and scaled as in the simplex: the columns, then the rows' activities. A
// vertex is named by the set of all bounds that are tight at it, which is unique however many bases
// it has. The table is computed afresh from that name, so no error passes from vertex to vertex.
#pragma once

#include <cmath>
#include <vector>

#include "kth_best/bits.hpp"
#include "lp/simplex.hpp"

namespace stackelberg::kth_best {

/// Bit 2v is the lower bound of variable v, and bit 2v + 1 its upper. Fixed variables have neither.
using TightSet = std::vector<Word>;

inline int side_of(int variable, bool is_upper) { return 2 * variable + (is_upper ? 1 : 0); }

/// A sum that comes out as exactly zero when its terms cancel.
inline double clean_sum(double first, double second) {
  const double sum = first + second;
  return std::abs(sum) > tolerance::vertex_noise * std::abs(first) ? sum : 0;
}

class Dictionary {
 public:
  /// Takes only its units from the simplex.
  Dictionary(const lp::LinearProgram& program, const lp::Simplex& simplex);

  /// Moves to the vertex at which these bounds are tight, and finds all that are. False if rounding
  /// has made the set wrong: it fixes no point, or one outside the polyhedron.
  bool move_to(const Word* tight);

  int row_count() const { return count(basic_); }
  int column_count() const { return count(non_basic_); }
  int basic(int row) const { return basic_[row]; }
  int non_basic(int column) const { return non_basic_[column]; }
  /// The rates of the basic variables, and then of the cost, as a non-basic variable rises.
  const double* rates(int column) const { return &table_[column * height_]; }

  const TightSet& tight() const { return tight_; }
  bool is_fixed(int variable) const { return lower_[variable] == upper_[variable]; }
  /// The way off its tight bound: 1 from the lower, -1 from the upper, and 0 if neither is tight.
  int inward(int variable) const { return inward_[variable]; }
  double bound(int variable, bool is_upper) const { return (is_upper ? upper_ : lower_)[variable]; }
  double value(int variable) const { return values_[variable]; }
  /// How far rounding may have moved a basic variable.
  double noise(int row) const { return tolerance::vertex_noise * sizes_[row]; }
  double cost() const { return cost_; }
  double largest_cost() const { return largest_cost_; }
  /// The columns' values in the caller's units.
  void read_point(std::vector<double>& point) const;

 private:
  bool is_held(int variable) const { return inward_[variable] != 0 || is_fixed(variable); }
  void read_sides(const Word* tight);
  bool bring_in_loose_columns();
  void take_out_equalities();
  void pivot(int row, int column);
  void compute_values();
  bool find_tight_bounds();

  std::size_t height_;
  std::vector<double> units_, lower_, upper_;
  std::vector<double> first_table_;  ///< With every row's activity basic.
  double largest_cost_ = 0;

  std::vector<double> table_;
  std::vector<int> basic_, non_basic_, inward_;
  std::vector<int> pivot_rows_, pivot_columns_;  ///< Where a pivot's column and row are not zero.
  std::vector<double> is_open_;  ///< 1 for a row that may yet leave the basis, else 0.
  std::vector<double> values_, sums_, sizes_;
  double cost_ = 0;
  TightSet tight_;
};

}  // namespace stackelberg::kth_best
