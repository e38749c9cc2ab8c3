#include "kth_best/dictionary.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "kth_best/vectorised.hpp"

namespace stackelberg::kth_best {
namespace {

/// Short rows fill the table least. One is preferred to a row whose entry is a few times larger.
double pivot_weight(SparseView row) { return 0.1 + 1 / static_cast<double>(1 + row.size()); }

}  // namespace

Dictionary::Dictionary(const lp::LinearProgram& program, const lp::Simplex& simplex)
    : first_table_(program.rows.size() + 1, count(program.cost)),
      table_(first_table_),
      basic_(program.rows.size()),
      non_basic_(program.cost.size()),
      inward_(basic_.size() + non_basic_.size()),
      values_(inward_.size()),
      tight_(words_for(2 * count(inward_))) {
  for (int variable = 0; variable < count(values_); ++variable) {
    units_.push_back(simplex.unit(variable));
    lower_.push_back(simplex.lower(variable) / units_.back());
    upper_.push_back(simplex.upper(variable) / units_.back());
    is_fixed_.push_back(static_cast<int>(lower_.back() == upper_.back()));
  }
  for (int row = 0; row < row_count(); ++row) {
    for (const auto& [column, value] : program.rows[row]) {
      first_table_.set(row, column, value * units_[column] / units_[column_count() + row]);
    }
    weights_.push_back(pivot_weight(program.rows[row]));
  }
  for (int column = 0; column < column_count(); ++column) {
    const double cost = program.cost[column] * units_[column];
    first_table_.set(row_count(), column, cost);
    largest_cost_ = std::max(largest_cost_, std::abs(cost));
  }
}

bool Dictionary::move_to(const Word* tight) {
  table_ = first_table_;
  std::iota(non_basic_.begin(), non_basic_.end(), 0);
  std::iota(basic_.begin(), basic_.end(), column_count());
  read_sides(tight);
  return vectorised([&] {
    if (!bring_in_loose_columns()) return false;
    take_out_equalities();
    compute_values();
    return find_tight_bounds();
  });
}

void Dictionary::read_point(std::vector<double>& point) const {
  point.resize(non_basic_.size());
  for (int column = 0; column < column_count(); ++column) {
    point[column] = values_[column] * units_[column];
  }
}

void Dictionary::read_sides(const Word* tight) {
  std::copy_n(tight, tight_.size(), tight_.begin());
  std::fill(inward_.begin(), inward_.end(), 0);
  for (std::size_t word = 0; word < tight_.size(); ++word) {
    for_each_bit(tight[word], word * word_bits,
                 [&](unsigned side) { inward_[side / 2] += side % 2 == 0 ? 1 : -1; });
  }
}

/// Gauss-Jordan elimination with threshold pivoting among the tight rows.
bool Dictionary::bring_in_loose_columns() {
  open_rows_.pick(row_count(), [&](int row) { return is_held(basic_[row]); });
  columns_.pick(column_count(), [&](int column) { return !is_held(column); });
  for (const int column : columns_) {
    const int* row = choose_pivot(column);
    if (row == nullptr) return false;
    pivot(*row, column);
    open_rows_.remove(row);
  }
  return true;
}

/// One of the open rows, or null if the column is zero in all of them.
const int* Dictionary::choose_pivot(int column) const {
  const double* entries = rates(column);
  const int* best = nullptr;
  double largest = 0;
  for (const int& row : open_rows_) {
    const double size = std::abs(entries[row]) * weights_[row];
    best = size > largest ? &row : best;
    largest = std::max(largest, size);
  }
  return best;
}

/// Afterwards no move of a non-basic variable can break an equality.
void Dictionary::take_out_equalities() {
  for (int row = 0; row < row_count(); ++row) {
    if (!is_fixed(basic_[row])) continue;
    int best = -1;
    double largest = 0;
    for (int column = 0; column < column_count(); ++column) {
      if (std::abs(rates(column)[row]) <= largest || is_fixed(non_basic_[column])) continue;
      best = column;
      largest = std::abs(rates(column)[row]);
    }
    if (best >= 0) pivot(row, best);
  }
}

void Dictionary::pivot(int row, int column) {
  table_.pivot(row, column);
  std::swap(basic_[row], non_basic_[column]);
}

void Dictionary::compute_values() {
  sums_.assign(height(), 0);
  sizes_.assign(height(), 0);
  for (const int variable : non_basic_) values_[variable] = bound(variable, inward_[variable] < 0);
  columns_.pick(column_count(),
                [&](int column) { return std::abs(values_[non_basic_[column]]) > 0; });
  for (const int column : columns_) {
    const double value = values_[non_basic_[column]];
    const double* entries = rates(column);
    for_rows(height(), [&](std::size_t row) {
      sums_[row] += value * entries[row];
      sizes_[row] += std::abs(value * entries[row]);
    });
  }
  cost_ = sums_[row_count()];
}

bool Dictionary::find_tight_bounds() {
  tight_rows_.clear();
  for (int row = 0; row < row_count(); ++row) {
    const int variable = basic_[row];
    const double above = sums_[row] - lower_[variable];
    const double below = upper_[variable] - sums_[row];
    const double slack = std::min(above, below);
    if (!(slack >= -tolerance::vertex_excess * sizes_[row])) return false;
    const bool is_upper = below < above;
    const bool is_tight = slack <= noise(row);
    values_[variable] = is_tight ? bound(variable, is_upper) : sums_[row];
    if (inward_[variable] != 0) clear_bit(tight_.data(), side_of(variable, inward_[variable] < 0));
    inward_[variable] = 0;
    if (!is_tight || is_fixed(variable)) continue;
    inward_[variable] = is_upper ? -1 : 1;
    set_bit(tight_.data(), side_of(variable, is_upper));
    tight_rows_.push_back(row);
  }
  return true;
}

}  // namespace stackelberg::kth_best
