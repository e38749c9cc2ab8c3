// The vertices met so far: their tight sets end to end, under an open-addressed hash table.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "kth_best/bits.hpp"

namespace stackelberg::kth_best {

class VertexSet {
 public:
  explicit VertexSet(std::size_t words = 1) : words_(words) {}

  int size() const { return size_; }
  std::size_t bytes() const { return sets_.size() * sizeof(Word) + slots_.size() * sizeof(Slot); }
  /// Valid until the next insertion.
  const Word* operator[](int vertex) const { return &sets_[vertex * words_]; }

  bool contains(const Word* tight) const { return slots_[find(tight, hash(tight))].vertex >= 0; }
  /// Returns the vertex's number. New vertices are numbered consecutively.
  int insert(const Word* tight);

 private:
  struct Slot {
    std::uint32_t hash = 0;
    int vertex = -1;
  };

  std::uint32_t hash(const Word* tight) const;
  /// The slot that holds the set, or the empty one where it belongs.
  std::size_t find(const Word* tight, std::uint32_t code) const;
  void grow();

  std::size_t words_;
  int size_ = 0;
  std::vector<Word> sets_;
  std::vector<Slot> slots_ = std::vector<Slot>(16);
};

}  // namespace stackelberg::kth_best
