#include "lp/matrix.hpp"

#include <cstddef>
#include <utility>

#include "lp/kernels.hpp"

namespace stackelberg::lp {
namespace {
/// Vector loops win while there are at most this many elements for each non-zero.
constexpr std::size_t elements_per_entry = 10;
}  // namespace

Matrix::Matrix(int columns, int rows, int entries) : column_count_(columns) {
  rows_.reserve(rows, entries);
}

void Matrix::append_row(SparseView row, const std::vector<double>& units) {
  const double factor = 1 / units[variable_count()];
  for (const auto& [column, value] : row) {
    const double scaled = value * units[column] * factor;
    if (scaled == 0) continue;
    rows_.push(column, scaled);
    smallest_entry_ = std::min(smallest_entry_, std::abs(scaled));
    largest_entry_ = std::max(largest_entry_, std::abs(scaled));
  }
  rows_.close_line();
  fresh_ = false;
}

void Matrix::truncate(int rows) {
  rows_.truncate(rows);
  fresh_ = false;
}

bool Matrix::refresh() {
  if (fresh_) return false;
  columns_.transpose(rows_, column_count_);
  copy_to_dense();
  fresh_ = true;
  return true;
}

void Matrix::copy_to_dense() {
  const std::size_t height = row_count();
  const std::size_t width = column_count_;
  dense_.reset();
  if (height * width == 0 || height * width > elements_per_entry * entry_count()) return;
  Dense dense{std::vector<double>(height * width), std::vector<double>(height * width)};
  chosen_.resize(width + spare_indices);
  for (int row = 0; row < row_count(); ++row) {
    for (const auto& [column, value] : rows_[row]) {
      dense.rows[row * width + column] = value;
      dense.columns[column * height + row] = value;
    }
  }
  dense_ = std::make_shared<const Dense>(std::move(dense));
}

void Matrix::add_column(int variable, double weight, WorkVector& sum) const {
  if (variable >= column_count_) {
    sum.add(variable - column_count_, -weight);
  } else if (is_dense()) {
    const double* column = &dense_->columns[static_cast<std::size_t>(variable) * row_count()];
    const int first = 0;
    kernels().combine({column, row_count(), 1}, &first, 1, &weight, sum.data());
    sum.reindex(row_count());
  } else {
    for (const auto& [row, value] : columns_[variable]) sum.add(row, weight * value);
  }
}

void Matrix::multiply(const std::vector<double>& values, WorkVector& product) {
  const int rows = row_count();
  double* sums = product.data();
  for (int row = 0; row < rows; ++row) sums[row] = -values[column_count_ + row];
  if (is_dense()) {
    const int used = kernels().list_non_zeros(values.data(), column_count_, chosen_.data());
    kernels().combine({dense_->columns.data(), rows, column_count_}, chosen_.data(), used,
                      values.data(), sums);
  } else {
    for (int row = 0; row < rows; ++row) sums[row] += dot(rows_[row], values);
  }
  product.reindex(rows);
}

void Matrix::combine_rows(const WorkVector& weights, WorkVector& product) const {
  product.clear();
  if (is_dense()) {
    kernels().combine({dense_->rows.data(), column_count_, row_count()}, weights.begin(),
                      weights.non_zero_count(), weights.data(), product.data());
    product.reindex(column_count_);
  } else if (weights.non_zero_count() > row_count() / 8) {
    double* sums = product.data();
    for (const int row : weights) {
      const double weight = weights[row];
      for (const auto& [column, value] : rows_[row]) sums[column] += weight * value;
    }
    product.reindex(column_count_);
  } else {
    for (const int row : weights) {
      const double weight = weights[row];
      for (const auto& [column, value] : rows_[row]) product.add(column, weight * value);
    }
  }
  product.insert_negated(column_count_, weights);
}

}  // namespace stackelberg::lp
