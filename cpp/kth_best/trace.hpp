// The vertices that a search visited, as in Han 2016, Tables 5.8 and 5.9, within a fixed memory.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "problem/problem.hpp"

namespace stackelberg::kth_best {

struct Visit {
  std::int64_t rank;  ///< From 1.
  Point point;
  std::vector<double> costs;  ///< By player.
  std::vector<int> deviators;
  bool is_equilibrium;
};

/// How many of the first visits are kept.
inline int trace_capacity(const Problem& problem) {
  constexpr std::size_t most_numbers = 200'000;
  const std::size_t numbers = problem.lower.size() + problem.players.size();
  return static_cast<int>(std::clamp<std::size_t>(most_numbers / numbers, 10, 1000));
}

}  // namespace stackelberg::kth_best
