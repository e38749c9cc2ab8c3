#include "kth_best/vertex_set.hpp"

#include <utility>

namespace stackelberg::kth_best {

int VertexSet::insert(const Word* tight) {
  const std::uint32_t code = hash(tight);
  Slot& slot = slots_[find(tight, code)];
  if (slot.vertex >= 0) return slot.vertex;
  slot = {code, size_++};
  sets_.insert(sets_.end(), tight, tight + words_);
  if (std::size_t{2} * size_ > slots_.size()) grow();
  return size_ - 1;
}

std::uint32_t VertexSet::hash(const Word* tight) const {
  constexpr Word golden_ratio = 0x9e3779b97f4a7c15;
  Word code = 0;
  for (std::size_t word = 0; word < words_; ++word) {
    code = (code ^ tight[word]) * golden_ratio;
    code ^= code >> 32U;
  }
  return static_cast<std::uint32_t>((code * golden_ratio) >> 32U);
}

std::size_t VertexSet::find(const Word* tight, std::uint32_t code) const {
  const auto holds_another = [&](const Slot& slot) {
    if (slot.vertex < 0) return false;
    if (slot.hash != code) return true;
    Word difference = 0;
    for (std::size_t word = 0; word < words_; ++word) {
      difference |= tight[word] ^ (*this)[slot.vertex][word];
    }
    return difference != 0;
  };
  const std::size_t mask = slots_.size() - 1;
  std::size_t place = code & mask;
  while (holds_another(slots_[place])) place = (place + 1) & mask;
  return place;
}

void VertexSet::grow() {
  const auto old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
  for (const Slot& slot : old) {
    if (slot.vertex >= 0) slots_[find((*this)[slot.vertex], slot.hash)] = slot;
  }
}

}  // namespace stackelberg::kth_best
