// Sparse vectors, and matrices stored row by row.
#pragma once

#include <cstddef>
#include <vector>

namespace stackelberg {

/// The size of a container as the `int` that indexes everything in the core.
template <class Container>
int count(const Container& items) {
  return static_cast<int>(items.size());
}

struct Entry {
  int index;
  double value;
};

/// No index appears twice and no value is zero; the order is free.
using SparseVector = std::vector<Entry>;

/// A sparse vector that something else owns.
class SparseView {
 public:
  SparseView(const Entry* first, const Entry* last) : first_(first), last_(last) {}
  SparseView(const SparseVector& entries)  // NOLINT(google-explicit-constructor)
      : first_(entries.data()), last_(entries.data() + entries.size()) {}

  const Entry* begin() const { return first_; }
  const Entry* end() const { return last_; }
  std::size_t size() const { return static_cast<std::size_t>(last_ - first_); }
  bool empty() const { return first_ == last_; }

 private:
  const Entry* first_;
  const Entry* last_;
};

inline double dot(SparseView sparse, const std::vector<double>& dense) {
  double sum = 0;
  for (const auto& [index, value] : sparse) sum += value * dense[index];
  return sum;
}

inline std::vector<int> indices(SparseView sparse) {
  std::vector<int> result;
  result.reserve(sparse.size());
  for (const Entry& entry : sparse) result.push_back(entry.index);
  return result;
}

class SparseRows {
 public:
  std::size_t size() const { return starts_.size() - 1; }
  int entry_count() const { return count(entries_); }
  SparseView operator[](int row) const {
    return {entries_.data() + starts_[row], entries_.data() + starts_[row + 1]};
  }

  void append(SparseView row) {
    entries_.insert(entries_.end(), row.begin(), row.end());
    starts_.push_back(count(entries_));
  }
  void truncate(int rows) {
    starts_.resize(rows + 1);
    entries_.resize(starts_.back());
  }

 private:
  std::vector<int> starts_{0};
  std::vector<Entry> entries_;
};

}  // namespace stackelberg
