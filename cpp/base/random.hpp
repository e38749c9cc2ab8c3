// SplitMix64 (Steele, Lea and Flood 2014): the same numbers from one seed on every platform.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

namespace stackelberg {

class Random {
 public:
  explicit Random(std::uint64_t seed = 0) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31U);
  }
  /// An independent stream.
  Random split() { return Random(next()); }
  std::vector<Random> split(int streams) {
    std::vector<Random> all(streams);
    for (Random& stream : all) stream = split();
    return all;
  }

  /// In [0, 1).
  double uniform() { return static_cast<double>(next() >> 11U) * 0x1p-53; }
  double uniform(double low, double high) { return low + (high - low) * uniform(); }
  /// From 0 to `end - 1`.
  int below(int end) { return static_cast<int>(uniform() * end); }
  double normal() {
    const double radius = std::sqrt(-2 * std::log(1 - uniform()));
    return radius * std::cos(6.283185307179586 * uniform());
  }

 private:
  std::uint64_t state_;
};

}  // namespace stackelberg
