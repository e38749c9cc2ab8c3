// Loops that act on some of their elements, when a processor cannot predict which.
//
// A branch for each element is often mispredicted, and appending without one makes each load wait
// for the last store's address. So the tests are gathered in the bits of a word first.
#pragma once

#include <algorithm>
#include <cstdint>

namespace stackelberg {

/// Calls `visit(index)` for each index below `size` that passes `test`, in rising order. A visit
/// must not change whether a later index passes.
template <class Test, class Visit>
[[gnu::always_inline]] inline void for_each_where(int size, const Test& test, const Visit& visit) {
  constexpr int word_bits = 64;
  for (int first = 0; first < size; first += word_bits) {
    std::uint64_t passed = 0;
    for (int index = std::min(size, first + word_bits) - 1; index >= first; --index) {
      passed = 2 * passed + static_cast<std::uint64_t>(test(index));
    }
    for (; passed != 0; passed &= passed - 1) visit(first + __builtin_ctzll(passed));
  }
}

}  // namespace stackelberg
