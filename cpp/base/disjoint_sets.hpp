#pragma once

#include <numeric>
#include <vector>

namespace stackelberg {

/// Sets of the numbers below a size, which only ever merge.
class DisjointSets {
 public:
  explicit DisjointSets(int size) : parents_(size) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  /// The member that stands for the item's set.
  int root(int item) {
    while (parents_[item] != item) item = parents_[item] = parents_[parents_[item]];
    return item;
  }
  void merge(int one, int other) {
    const int kept = root(one);
    parents_[root(other)] = kept;
  }

 private:
  std::vector<int> parents_;
};

}  // namespace stackelberg
