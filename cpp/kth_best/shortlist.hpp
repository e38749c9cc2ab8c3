// The numbers that pass a test, picked without a branch that the processor could guess wrong.
//
// `for_each_where` in place of this and of `for_rows_where` costs the ranking about a seventh more
// instructions.
#pragma once

#include <cstddef>
#include <vector>

namespace stackelberg::kth_best {

class Shortlist {
 public:
  /// Starts afresh from the numbers below `end`.
  template <class Test>
  void pick(int end, const Test& passes) {
    if (static_cast<std::size_t>(end) > numbers_.size()) numbers_.resize(end);
    int* last = numbers_.data();
#pragma GCC unroll 4
    for (int number = 0; number < end; ++number) {
      *last = number;
      last += static_cast<std::ptrdiff_t>(passes(number));
    }
    size_ = last - numbers_.data();
  }
  /// The last number takes its place.
  void remove(const int* place) { numbers_[place - begin()] = numbers_[--size_]; }

  std::size_t size() const { return size_; }
  const int* begin() const { return numbers_.data(); }
  const int* end() const { return begin() + size_; }

 private:
  std::vector<int> numbers_;
  std::size_t size_ = 0;
};

}  // namespace stackelberg::kth_best
