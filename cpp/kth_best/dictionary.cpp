#include "kth_best/dictionary.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace stackelberg::kth_best {

Dictionary::Dictionary(const lp::LinearProgram& program, const lp::Simplex& simplex)
    : height_(program.rows.size() + 1),
      first_table_(height_ * program.cost.size()),
      basic_(program.rows.size()),
      non_basic_(program.cost.size()),
      inward_(basic_.size() + non_basic_.size()),
      pivot_rows_(height_),
      pivot_columns_(non_basic_.size()),
      values_(inward_.size()),
      tight_(words_for(2 * count(inward_))) {
  for (int variable = 0; variable < count(values_); ++variable) {
    units_.push_back(simplex.unit(variable));
    lower_.push_back(simplex.lower(variable) / units_.back());
    upper_.push_back(simplex.upper(variable) / units_.back());
  }
  for (int row = 0; row < row_count(); ++row) {
    for (const auto& [column, value] : program.rows[row]) {
      first_table_[column * height_ + row] = value * units_[column] / units_[column_count() + row];
    }
  }
  for (int column = 0; column < column_count(); ++column) {
    const double cost = program.cost[column] * units_[column];
    first_table_[column * height_ + row_count()] = cost;
    largest_cost_ = std::max(largest_cost_, std::abs(cost));
  }
}

bool Dictionary::move_to(const Word* tight) {
  table_ = first_table_;
  std::iota(non_basic_.begin(), non_basic_.end(), 0);
  std::iota(basic_.begin(), basic_.end(), column_count());
  read_sides(tight);
  if (!bring_in_loose_columns()) return false;
  take_out_equalities();
  compute_values();
  return find_tight_bounds();
}

void Dictionary::read_point(std::vector<double>& point) const {
  point.resize(non_basic_.size());
  for (int column = 0; column < column_count(); ++column) {
    point[column] = values_[column] * units_[column];
  }
}

void Dictionary::read_sides(const Word* tight) {
  std::copy_n(tight, tight_.size(), tight_.begin());
  for (int variable = 0; variable < count(inward_); ++variable) {
    inward_[variable] = static_cast<int>(has_bit(tight, side_of(variable, false))) -
                        static_cast<int>(has_bit(tight, side_of(variable, true)));
  }
}

/// Gauss-Jordan elimination with partial pivoting among the tight rows.
bool Dictionary::bring_in_loose_columns() {
  is_open_.resize(basic_.size());
  for (int row = 0; row < row_count(); ++row) is_open_[row] = is_held(basic_[row]) ? 1 : 0;
  for (int column = 0; column < column_count(); ++column) {
    if (is_held(column)) continue;
    const double* entries = rates(column);
    int best = -1;
    double largest = 0;
    for (int row = 0; row < row_count(); ++row) {
      const double size = std::abs(entries[row]) * is_open_[row];
      best = size > largest ? row : best;
      largest = std::max(largest, size);
    }
    if (best < 0) return false;
    pivot(best, column);
    is_open_[best] = 0;
  }
  return true;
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
  double* entering = &table_[column * height_];
  const double inverse = 1 / std::exchange(entering[row], 0);
  int touched = 0;
  for (int other = 0; other <= row_count(); ++other) {
    entering[other] *= inverse;
    pivot_rows_[touched] = other;
    touched += static_cast<int>(entering[other] != 0);
  }
  int changed = 0;
  for (int other = 0; other < column_count(); ++other) {
    pivot_columns_[changed] = other;
    changed += static_cast<int>(rates(other)[row] != 0);
  }
  while (changed > 0) {
    double* entries = &table_[pivot_columns_[--changed] * height_];
    const double factor = -entries[row];
    for (int place = 0; place < touched; ++place) {
      const int other = pivot_rows_[place];
      entries[other] = clean_sum(entries[other], factor * entering[other]);
    }
    entries[row] = factor * inverse;
  }
  entering[row] = inverse;
  std::swap(basic_[row], non_basic_[column]);
}

void Dictionary::compute_values() {
  sums_.assign(height_, 0);
  sizes_.assign(height_, 0);
  for (int column = 0; column < column_count(); ++column) {
    const int variable = non_basic_[column];
    const double value = values_[variable] = bound(variable, inward_[variable] < 0);
    if (value == 0) continue;
    const double* entries = rates(column);
    for (std::size_t row = 0; row < height_; ++row) {
      sums_[row] += value * entries[row];
      sizes_[row] += std::abs(value * entries[row]);
    }
  }
  cost_ = sums_.back();
}

bool Dictionary::find_tight_bounds() {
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
  }
  return true;
}

}  // namespace stackelberg::kth_best
