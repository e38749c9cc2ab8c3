// Loops over whole columns of a table, written so that the compiler runs several rows at once.
//
// Columns are short, and finding their non-zeros costs more than the arithmetic that it would save.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "base/tolerances.hpp"
#include "kth_best/bits.hpp"

namespace stackelberg::kth_best {

/// Columns are padded with zeros to whole tiles, so that their loops have no tails.
inline constexpr std::size_t tile = 16;
inline std::size_t padded(std::size_t length) { return (length + tile - 1) / tile * tile; }

/// No row's step may read what another's writes.
template <class Step>
void for_tile(std::size_t first, const Step& step) {
#ifndef __clang__
#pragma GCC ivdep
#endif
#pragma GCC unroll 4
  for (std::size_t lane = 0; lane < tile; ++lane) step(first + lane);
}

template <class Step>
void for_rows(std::size_t height, const Step& step) {
  std::size_t first = 0;
  do for_tile(first, step);
  while ((first += tile) < height);
}

/// The largest measure of a row, or zero if that is more. Positive numbers are in the same order
/// as their bits, and a compiler is free to regroup comparisons of those.
template <class Measure>
double largest_of(std::size_t height, const Measure& measure) {
  std::int64_t most = 0;
  for_rows(height, [&](std::size_t row) {
    const double value = measure(row);
    std::int64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    most = std::max(most, bits);
  });
  double largest = 0;
  std::memcpy(&largest, &most, sizeof largest);
  return largest;
}

template <class Test, class Visitor>
void for_rows_where(std::size_t height, const Test& passes, const Visitor& visit) {
  for (std::size_t first = 0; first < height; first += tile) {
    Word passed = 0;
    for_tile(0,
             [&](std::size_t lane) { passed |= static_cast<Word>(passes(first + lane)) << lane; });
    for_each_bit(passed, first, visit);
  }
}

/// A sum that comes out as exactly zero when its terms cancel.
inline double clean_sum(double first, double second) {
  const double sum = first + second;
  return std::abs(sum) > tolerance::vertex_noise * std::abs(first) ? sum : 0;
}

inline void scale_column(double* products, double factor, const double* column,
                         std::size_t height) {
  for_rows(height, [=](std::size_t row) { products[row] = factor * column[row]; });
}

inline void add_column(double* sums, double factor, const double* column, std::size_t height) {
  for_rows(height,
           [=](std::size_t row) { sums[row] = clean_sum(sums[row], factor * column[row]); });
}

}  // namespace stackelberg::kth_best
