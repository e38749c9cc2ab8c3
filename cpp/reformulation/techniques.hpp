// What the exact method may use on a problem with integer variables. Each can be switched off, so
// that tests can tell which one is at fault. None changes the optimal value.
#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>

namespace stackelberg::reformulation {

enum class Technique : std::uint8_t {
  trimming,
  dual_fixing,
  dualisation,
  strong_duality,
  repairs,
  cycles,
  reply_cuts,
  covering,
  packing,
  dominance,
  local_search,
};

inline constexpr std::array technique_names{
    "trimming",   "dual_fixing", "dualisation", "strong_duality", "repairs",     "cycles",
    "reply_cuts", "covering",    "packing",     "dominance",      "local_search"};

class Techniques {
 public:
  bool has(Technique technique) const { return !is_off_[static_cast<std::size_t>(technique)]; }
  void switch_off(Technique technique) { is_off_.set(static_cast<std::size_t>(technique)); }

 private:
  std::bitset<technique_names.size()> is_off_;
};

}  // namespace stackelberg::reformulation
