#include "lp/markowitz.hpp"

#include <algorithm>
#include <cmath>

#include "base/tolerances.hpp"

namespace stackelberg::lp {
namespace {

/// The search for a pivot settles for the best in this many rows and columns.
constexpr int lines_searched = 4;

template <class Item, class Predicate>
Item extract(std::vector<Item>& items, Predicate matches) {
  const auto found = std::find_if(items.begin(), items.end(), matches);
  const Item item = *found;
  *found = items.back();
  items.pop_back();
  return item;
}

double extract_row(SparseVector& column, int row) {
  return extract(column, [row](const Entry& entry) { return entry.index == row; }).value;
}

/// Ends a step whose entries of L and U have been pushed.
void close_step(int row, double pivot, Triangles& result) {
  result.place_of_row[row] = count(result.row_at);
  result.row_at.push_back(row);
  result.reciprocal_pivots.push_back(1 / pivot);
  result.lower_columns.close_line();
  result.upper_rows.close_line();
}

}  // namespace

std::int64_t Markowitz::factorize(const Matrix& matrix, std::vector<int>& basic,
                                  Triangles& result) {
  start(matrix, basic, result);
  take_singleton_columns(basic, result);
  result.first_lower = count(basic);
  load_active(result);
  for (Pivot pivot = find_pivot(); pivot.row != none; pivot = find_pivot()) {
    place_of_column_[pivot.column] = count(basic);
    basic.push_back(variables_[pivot.column]);
    close_step(pivot.row, eliminate(pivot, result), result);
  }
  finish(matrix.column_count(), basic, result);
  return work_ + matrix.row_count() + given_columns_.entry_count();
}

/// Gathers the columns and gives the row activities their places.
void Markowitz::start(const Matrix& matrix, std::vector<int>& basic, Triangles& result) {
  const int first_activity = matrix.column_count();
  variables_.clear();
  given_columns_.truncate(0);
  open_entries_.clear();
  for (const int variable : basic) {
    if (variable >= first_activity) continue;
    variables_.push_back(variable);
    for (const auto& [row, value] : matrix.column(variable)) given_columns_.push(row, value);
    given_columns_.close_line();
    open_entries_.push_back(count(matrix.column(variable)));
  }
  given_rows_.transpose(given_columns_, matrix.row_count());
  place_of_column_.assign(variables_.size(), none);
  work_ = 0;

  result.row_at.clear();
  result.reciprocal_pivots.clear();
  result.place_of_row.assign(matrix.row_count(), none);
  result.lower_columns.truncate(0);
  result.upper_rows.truncate(0);
  const auto is_column = [&](int variable) { return variable < first_activity; };
  basic.erase(std::remove_if(basic.begin(), basic.end(), is_column), basic.end());
  for (const int variable : basic) {
    for (const auto& [column, value] : given_rows_[variable - first_activity]) {
      result.upper_rows.push(column, value);
      --open_entries_[column];
    }
    close_step(variable - first_activity, -1, result);
  }
}

void Markowitz::take_singleton_columns(std::vector<int>& basic, Triangles& result) {
  singletons_.clear();
  for (int column = 0; column < count(variables_); ++column) {
    if (open_entries_[column] == 1) singletons_.push_back(column);
  }
  const auto is_open = [&](const Entry& entry) { return result.place_of_row[entry.index] == none; };
  for (int next = 0; next < count(singletons_); ++next) {
    const int column = singletons_[next];
    if (open_entries_[column] != 1) continue;
    const SparseView entries = given_columns_[column];
    const Entry pivot = *std::find_if(entries.begin(), entries.end(), is_open);
    for (const auto& [other, value] : given_rows_[pivot.index]) {
      if (other != column) result.upper_rows.push(other, value);
      if (--open_entries_[other] == 1) singletons_.push_back(other);
    }
    place_of_column_[column] = count(basic);
    basic.push_back(variables_[column]);
    close_step(pivot.index, pivot.value, result);
  }
}

void Markowitz::load_active(const Triangles& result) {
  const int rows = count(result.place_of_row);
  const int columns = count(variables_);
  rows_.resize(rows);
  columns_.resize(std::max(columns, count(columns_)));
  offset_of_row_.assign(rows, none);
  row_buckets_.reset(rows, std::max(rows, columns));
  column_buckets_.reset(columns, std::max(rows, columns));
  for (auto& row : rows_) row.clear();
  remaining_ = 0;
  for (int column = 0; column < columns; ++column) {
    if (open_entries_[column] == 0) continue;
    columns_[column].clear();
    for (const Entry& entry : given_columns_[column]) {
      if (result.place_of_row[entry.index] != none) continue;
      columns_[column].push_back(entry);
      rows_[entry.index].push_back(column);
    }
    column_buckets_.file(column, count(columns_[column]));
    ++remaining_;
  }
  for (int row = 0; row < rows; ++row) {
    if (!rows_[row].empty()) row_buckets_.file(row, count(rows_[row]));
  }
}

Markowitz::Pivot Markowitz::find_pivot() const {
  Pivot best;
  int searched = 0;
  const auto settled = [&] {
    return best.row != none && (best.fill == 0 || ++searched >= lines_searched);
  };
  for (int size = 1; size <= count(rows_) && remaining_ > 0; ++size) {
    for (int column = column_buckets_.first(size); column != none;
         column = column_buckets_.next(column)) {
      consider(column, none, best);
      if (settled()) return best;
    }
    for (int row = row_buckets_.first(size); row != none; row = row_buckets_.next(row)) {
      for (const int column : rows_[row]) consider(column, row, best);
      if (settled()) return best;
    }
    if (best.fill <= static_cast<std::int64_t>(size) * size) break;
  }
  return best;
}

void Markowitz::consider(int column, int only_row, Pivot& best) const {
  const SparseVector& entries = columns_[column];
  double largest = 0;
  for (const Entry& entry : entries) largest = std::max(largest, std::abs(entry.value));
  for (const auto& [row, value] : entries) {
    if (only_row != none && row != only_row) continue;
    const auto fill = static_cast<std::int64_t>(count(rows_[row]) - 1) * (count(entries) - 1);
    const bool stable = fill == 0 || std::abs(value) >= tolerance::elimination_threshold * largest;
    if (stable && fill < best.fill && std::abs(value) > tolerance::singular) {
      best = {row, column, fill};
    }
  }
}

/// Pushes a column of L and a row of U, and returns the pivot's value.
double Markowitz::eliminate(Pivot pivot, Triangles& result) {
  SparseVector& multipliers = columns_[pivot.column];
  const double pivot_value = extract_row(multipliers, pivot.row);
  for (auto& [row, value] : multipliers) {
    value /= pivot_value;
    if (value != 0) result.lower_columns.push(row, value);
    extract(rows_[row], [&](int column) { return column == pivot.column; });
  }
  for (const int column : rows_[pivot.row]) {
    if (column == pivot.column) continue;
    const double value = extract_row(columns_[column], pivot.row);
    if (value != 0) {
      result.upper_rows.push(column, value);
      subtract_pivot_column(column, value, multipliers);
    }
    column_buckets_.file(column, count(columns_[column]));
  }
  for (const Entry& entry : multipliers) row_buckets_.file(entry.index, count(rows_[entry.index]));
  row_buckets_.remove(pivot.row);
  column_buckets_.remove(pivot.column);
  --remaining_;
  return pivot_value;
}

void Markowitz::subtract_pivot_column(int column, double factor, const SparseVector& multipliers) {
  if (multipliers.empty()) return;
  SparseVector& entries = columns_[column];
  for (int offset = 0; offset < count(entries); ++offset) {
    offset_of_row_[entries[offset].index] = offset;
  }
  for (const auto& [row, multiplier] : multipliers) {
    const double change = -factor * multiplier;
    if (offset_of_row_[row] != none) {
      double& value = entries[offset_of_row_[row]].value;
      value += change;
      if (std::abs(value) <= tolerance::dropped * std::abs(change)) value = 0;
    } else if (change != 0) {
      entries.push_back({row, change});
      rows_[row].push_back(column);
    }
  }
  for (const Entry& entry : entries) offset_of_row_[entry.index] = none;
  work_ += count(entries) / 4;
}

/// Covers the rows that found no pivot with their activities, and indexes everything by place.
void Markowitz::finish(int first_activity, std::vector<int>& basic, Triangles& result) {
  const int rows = count(result.place_of_row);
  const bool lost_columns = std::count(place_of_column_.begin(), place_of_column_.end(), none) > 0;
  for (int row = 0; row < rows; ++row) {
    if (result.place_of_row[row] != none) continue;
    basic.push_back(first_activity + row);
    close_step(row, -1, result);
  }
  result.lower_columns.renumber(result.place_of_row);
  result.upper_rows.renumber(place_of_column_);
  result.lower_rows.transpose(result.lower_columns, rows);
  result.upper_columns.transpose(result.upper_rows, rows);
  if (lost_columns) result.upper_rows.transpose(result.upper_columns, rows);
}

}  // namespace stackelberg::lp
