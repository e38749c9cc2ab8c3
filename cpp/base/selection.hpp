// Loops that act on some of their elements, when a processor cannot predict which.
//
// A branch for each element is often mispredicted, and appending without one makes each load wait
// for the last store's address. So the tests are gathered in the bits of a word first.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace stackelberg {

// Logic without branches.
inline bool both(bool one, bool other) { return (unsigned{one} & unsigned{other}) != 0; }
inline bool either(bool one, bool other) { return (unsigned{one} | unsigned{other}) != 0; }

/// Visits `first` plus the place of each bit that is set, in rising order.
template <class Visit>
[[gnu::always_inline]] inline void for_each_bit(std::uint64_t word, std::size_t first,
                                                const Visit& visit) {
  for (; word != 0; word &= word - 1) visit(static_cast<int>(first) + __builtin_ctzll(word));
}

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
    for_each_bit(passed, first, visit);
  }
}

}  // namespace stackelberg
