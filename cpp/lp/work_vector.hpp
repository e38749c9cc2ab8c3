// A dense array that knows where its non-zeros are, so that work on it follows their number.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/sparse.hpp"
#include "lp/kernels.hpp"

namespace stackelberg::lp {

/// Iterating over it gives the indices of the non-zeros. Only `reset` allocates.
class WorkVector {
 public:
  void reset(int length) {
    values_.assign(length, 0);
    indices_.resize(length + spare_indices);
    used_ = 0;
  }

  const int* begin() const { return indices_.data(); }
  const int* end() const { return indices_.data() + used_; }
  int non_zero_count() const { return used_; }
  double operator[](int index) const { return values_[index]; }
  const double* data() const { return values_.data(); }
  /// Call `reindex` after writing through this.
  double* data() { return values_.data(); }

  void clear() {
    if (4 * used_ > count(values_)) {
      std::fill(values_.begin(), values_.end(), 0);
    } else {
      for (const int index : *this) values_[index] = 0;
    }
    used_ = 0;
  }

  /// Sets an element that is zero so far.
  void insert(int index, double value) {
    values_[index] = value;
    indices_[used_] = index;
    used_ += static_cast<int>(value != 0);
  }

  /// The same for each non-zero of another, negated and moved up by `first`.
  void insert_negated(int first, const WorkVector& other) {
    int* next = indices_.data() + used_;
    for (const int index : other) {
      values_[first + index] = -other[index];
      *next++ = first + index;
    }
    used_ += other.used_;
  }

  void add(int index, double amount) { assign(index, values_[index] + amount); }

  void assign(int index, double value) {
    indices_[used_] = index;
    used_ += static_cast<int>(values_[index] == 0);
    values_[index] = value == 0 ? cancelled : value;
  }

  /// Zeroes the elements that `is_noise(index)` picks.
  template <class Predicate>
  void remove_if(Predicate is_noise) {
    int kept = 0;
    for (const int index : *this) {
      const bool keep = !is_noise(index);
      values_[index] = keep ? values_[index] : 0;
      indices_[kept] = index;
      kept += static_cast<int>(keep);
    }
    used_ = kept;
  }

  void prune(double threshold = cancelled) {
    remove_if([&](int index) { return std::abs(values_[index]) <= threshold; });
  }

  /// Lists the non-zeros afresh. All must be among the first `length` elements.
  void reindex(int length) {
    used_ = kernels().list_non_zeros(values_.data(), length, indices_.data());
  }

  double largest() const {
    double size = 0;
    for (const int index : *this) size = std::max(size, std::abs(values_[index]));
    return size;
  }

 private:
  /// Stands for a listed element that came to zero, so that its index is not listed twice.
  static constexpr double cancelled = 1e-150;

  std::vector<double> values_;
  std::vector<int> indices_;
  int used_ = 0;
};

}  // namespace stackelberg::lp
