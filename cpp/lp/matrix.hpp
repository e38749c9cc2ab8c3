// The scaled constraint matrix M = [A  -I]. Columns and row activities together satisfy M x = 0.
#pragma once

#include <memory>
#include <vector>

#include "lp/packed_lines.hpp"
#include "lp/work_vector.hpp"

namespace stackelberg::lp {

class Matrix {
 public:
  /// Starts with no rows, and with room for the given numbers of rows and entries.
  Matrix(int columns, int rows, int entries);

  int column_count() const { return column_count_; }
  int row_count() const { return rows_.line_count(); }
  int variable_count() const { return column_count() + row_count(); }
  int entry_count() const { return rows_.entry_count(); }
  /// At least the size of any entry of M.
  double largest_entry() const { return largest_entry_; }
  /// At least the ratio of the sizes of any two entries.
  double spread() const { return largest_entry_ / smallest_entry_; }
  SparseView row(int row) const { return rows_[row]; }
  SparseView column(int column) const { return columns_[column]; }

  /// `units` has those of the columns, and then of the rows up to this one.
  void append_row(SparseView row, const std::vector<double>& units);
  void truncate(int rows);
  /// Rebuilds the columns if rows have changed. All that follows needs them. True if it did.
  bool refresh();

  /// sum += weight * (a variable's column of M)
  void add_column(int variable, double weight, WorkVector& sum) const;
  /// product = M values
  void multiply(const std::vector<double>& values, WorkVector& product);
  /// product = weights' M
  void combine_rows(const WorkVector& weights, WorkVector& product) const;

 private:
  struct Dense {
    std::vector<double> rows;
    std::vector<double> columns;
  };

  bool is_dense() const { return dense_ != nullptr; }
  void copy_to_dense();

  int column_count_;
  double largest_entry_ = 1;
  double smallest_entry_ = 1;
  bool fresh_ = false;
  PackedLines rows_;
  PackedLines columns_;
  /// Null when sparse loops are faster. Copies of the matrix share it, and so share the cache.
  std::shared_ptr<const Dense> dense_;
  std::vector<int> chosen_;
};

}  // namespace stackelberg::lp
