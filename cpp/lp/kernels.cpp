#include "lp/kernels.hpp"

#include <array>
#include <cstddef>
#include <cstdlib>
#include <string_view>

namespace stackelberg::lp {
namespace {

// The loops are forced inline, so each takes the instruction set of the function that calls it.

[[gnu::always_inline]] inline const double* vector_of(Panel panel, int index) {
  return panel.data + static_cast<std::ptrdiff_t>(index) * panel.length;
}

[[gnu::always_inline]] inline void combine(Panel panel, const int* chosen, int chosen_count,
                                           const double* weights, double* __restrict sum) {
  for (; chosen_count >= 4; chosen_count -= 4, chosen += 4) {
    const std::array vectors{vector_of(panel, chosen[0]), vector_of(panel, chosen[1]),
                             vector_of(panel, chosen[2]), vector_of(panel, chosen[3])};
    const std::array factors{weights[chosen[0]], weights[chosen[1]], weights[chosen[2]],
                             weights[chosen[3]]};
    for (int at = 0; at < panel.length; ++at) {
      sum[at] = sum[at] + factors[0] * vectors[0][at] + factors[1] * vectors[1][at] +
                factors[2] * vectors[2][at] + factors[3] * vectors[3][at];
    }
  }
  for (; chosen_count > 0; --chosen_count, ++chosen) {
    const double* vector = vector_of(panel, *chosen);
    const double factor = weights[*chosen];
    for (int at = 0; at < panel.length; ++at) sum[at] += factor * vector[at];
  }
}

[[gnu::always_inline]] inline void multiply(Panel panel, const double* vector,
                                            double* __restrict products) {
  constexpr int lanes = 4;
  for (int index = 0; index < panel.count; ++index) {
    const double* other = vector_of(panel, index);
    std::array<double, lanes> sums{};
    int at = 0;
    for (; at + lanes <= panel.length; at += lanes) {
      for (int lane = 0; lane < lanes; ++lane) sums[lane] += other[at + lane] * vector[at + lane];
    }
    double sum = (sums[0] + sums[2]) + (sums[1] + sums[3]);
    for (; at < panel.length; ++at) sum += other[at] * vector[at];
    products[index] = sum;
  }
}

[[gnu::always_inline]] inline void add_squares(Panel panel, double* __restrict sums) {
  int index = 0;
  for (; index + 4 <= panel.count; index += 4) {
    const std::array vectors{vector_of(panel, index), vector_of(panel, index + 1),
                             vector_of(panel, index + 2), vector_of(panel, index + 3)};
    for (int at = 0; at < panel.length; ++at) {
      double sum = sums[at];
      for (const double* vector : vectors) sum += vector[at] * vector[at];
      sums[at] = sum;
    }
  }
  for (; index < panel.count; ++index) {
    const double* vector = vector_of(panel, index);
    for (int at = 0; at < panel.length; ++at) sums[at] += vector[at] * vector[at];
  }
}

[[gnu::always_inline]] inline void eliminate(double* __restrict vectors, int length, int count,
                                             const double* __restrict column, int pivot) {
  const double reciprocal = 1 / column[pivot];
  for (; count > 0; --count, vectors += length) {
    const double factor = vectors[pivot] * reciprocal;
    if (factor == 0) continue;
    for (int at = 0; at < length; ++at) vectors[at] -= factor * column[at];
    vectors[pivot] = factor;
  }
}

constexpr Kernels portable{"portable", combine,        multiply,    add_squares,
                           eliminate,  list_non_zeros, list_movable};

#ifdef STACKELBERG_HAS_AVX2_KERNELS

template <auto loop, class... Arguments>
[[gnu::target("avx2,fma")]] void with_avx2(Arguments... arguments) {
  loop(arguments...);
}

constexpr Kernels avx2{"avx2",
                       with_avx2<combine>,
                       with_avx2<multiply>,
                       with_avx2<add_squares>,
                       with_avx2<eliminate>,
                       list_non_zeros_with_avx2,
                       list_movable_with_avx2};

const Kernels& fastest() {
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") ? avx2 : portable;
}

#else

const Kernels& fastest() { return portable; }

#endif

const Kernels& choose() {
  const char* wanted = std::getenv("STACKELBERG_KERNELS");  // NOLINT(concurrency-mt-unsafe)
  return wanted != nullptr && std::string_view(wanted) == portable.name ? portable : fastest();
}

}  // namespace

const Kernels& kernels() {
  static const Kernels& chosen = choose();
  return chosen;
}

}  // namespace stackelberg::lp
