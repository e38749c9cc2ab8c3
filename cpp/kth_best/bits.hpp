// Sets of small numbers, as arrays of words that something else owns.
#pragma once

#include <cstdint>

#include "base/selection.hpp"

namespace stackelberg::kth_best {

using Word = std::uint64_t;
inline constexpr unsigned word_bits = 64;

inline int words_for(int bits) { return bits / static_cast<int>(word_bits) + 1; }
inline Word mask_of(unsigned bit) { return Word{1} << (bit % word_bits); }
inline bool has_bit(const Word* set, unsigned bit) {
  return (set[bit / word_bits] & mask_of(bit)) != 0;
}
inline void set_bit(Word* set, unsigned bit) { set[bit / word_bits] |= mask_of(bit); }
inline void clear_bit(Word* set, unsigned bit) { set[bit / word_bits] &= ~mask_of(bit); }

inline bool is_subset(const Word* part, const Word* whole, int words) {
  for (int word = 0; word < words; ++word) {
    if ((part[word] & ~whole[word]) != 0) return false;
  }
  return true;
}

}  // namespace stackelberg::kth_best
