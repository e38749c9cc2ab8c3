// A matrix that is pivoted in place.
//
// The entries are stored in full, by column. Each row also has a *pattern*, a set of bits that
// covers its non-zeros, so that a pivot goes straight to the columns that it changes.
#pragma once

#include <cstddef>
#include <vector>

#include "kth_best/columns.hpp"

namespace stackelberg::kth_best {

class Table {
 public:
  /// All zeros.
  Table(std::size_t rows, int columns)
      : height_(padded(rows)),
        words_(words_for(columns)),
        entries_(height_ * columns),
        patterns_(height_ * words_) {}

  std::size_t height() const { return height_; }
  const double* operator[](int column) const { return &entries_[column * height_]; }

  void set(int row, int column, double value) {
    entries_[column * height_ + row] = value;
    pattern_word(row, column) |= mask_of(column);
  }

  /// Visits the columns of a row's non-zeros, and perhaps some whose entries have cancelled.
  template <class Visitor>
  void for_columns_in(int row, const Visitor& visit) const {
    for (std::size_t word = 0; word < words_; ++word) {
      for_each_bit(patterns_[word * height_ + row], word * word_bits, visit);
    }
  }

  /// Exchanges the variable that a row defines with the variable of a column.
  void pivot(int row, int column) {
    const std::size_t height = height_;
    double* const entering = &entries_[column * height];
    const double inverse = 1 / entering[row];
    spread_pattern(row, entering);
    scale_column(entering, inverse, entering, height);
    pattern_word(row, column) &= ~mask_of(column);
    for_columns_in(row, [&](int other) {
      double* const entries = &entries_[other * height];
      const double factor = -entries[row];
      add_column(entries, factor, entering, height);
      entries[row] = factor * inverse;
    });
    set(row, column, inverse);
  }

 private:
  Word& pattern_word(int row, int column) { return patterns_[column / word_bits * height_ + row]; }

  /// Adds a row's pattern to that of each row in which the column is not zero.
  void spread_pattern(int row, const double* column) {
    for (std::size_t word = 0; word < words_; ++word) {
      Word* const patterns = &patterns_[word * height_];
      const Word added = patterns[row];
      for_rows(height_,
               [=](std::size_t other) { patterns[other] |= column[other] != 0 ? added : 0; });
    }
  }

  std::size_t height_, words_;
  std::vector<double> entries_;
  std::vector<Word> patterns_;  ///< The first word of every row, then the second, and so on.
};

}  // namespace stackelberg::kth_best
