// Sparse Gaussian elimination, P B = L U, with threshold pivoting (Markowitz 1957; Suhl and Suhl
// 1990). Row activities and singleton columns go first, as they need no arithmetic. After them, a
// pivot in a row of r entries and a column of c is chosen to keep (r - 1)(c - 1) small.
#pragma once

#include <cstdint>
#include <vector>

#include "lp/count_buckets.hpp"
#include "lp/matrix.hpp"

namespace stackelberg::lp {

/// A basic variable's place is the step at which it was eliminated. L and U are indexed by place
/// and stored without their diagonals, both ways round.
struct Triangles {
  std::vector<int> row_at;
  std::vector<int> place_of_row;
  std::vector<double> reciprocal_pivots;
  int first_lower = 0;  ///< L has no entry in the rows and columns before this place.
  PackedLines lower_columns;
  PackedLines lower_rows;
  PackedLines upper_columns;
  PackedLines upper_rows;
};

class Markowitz {
 public:
  /// See `Factors::factorize`. Returns a measure of the work done.
  std::int64_t factorize(const Matrix& matrix, std::vector<int>& basic, Triangles& result);

 private:
  static constexpr int none = CountBuckets::none;

  struct Pivot {
    int row = none;
    int column = none;
    std::int64_t fill = INT64_MAX;
  };

  void start(const Matrix& matrix, std::vector<int>& basic, Triangles& result);
  void take_singleton_columns(std::vector<int>& basic, Triangles& result);
  void load_active(const Triangles& result);
  Pivot find_pivot() const;
  void consider(int column, int only_row, Pivot& best) const;
  double eliminate(Pivot pivot, Triangles& result);
  void subtract_pivot_column(int column, double factor, const SparseVector& multipliers);
  void finish(int first_activity, std::vector<int>& basic, Triangles& result);

  // The columns of A in the basis, numbered from 0.
  std::vector<int> variables_;
  std::vector<int> place_of_column_;
  PackedLines given_columns_;
  PackedLines given_rows_;
  std::vector<int> open_entries_;
  std::vector<int> singletons_;

  // What is still to be eliminated.
  std::vector<SparseVector> columns_;
  std::vector<std::vector<int>> rows_;
  CountBuckets column_buckets_;
  CountBuckets row_buckets_;
  std::vector<int> offset_of_row_;
  int remaining_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace stackelberg::lp
