#include "lp/scans.hpp"

#include <array>
#include <cstring>

#ifdef STACKELBERG_HAS_AVX2_KERNELS
#include <immintrin.h>
#endif

namespace stackelberg::lp {

int list_non_zeros(const double* values, int length, int* indices) {
  int used = 0;
  for_each_where(
      length, [&](int index) { return values[index] != 0; },
      [&](int index) { indices[used++] = index; });
  return used;
}

int list_movable(const Variables& variables, const double* rates, double sign, double least,
                 int* indices) {
  int used = 0;
  for_each_where(
      variables.count,
      [&](int variable) { return variables.can_move(variable, sign * rates[variable], least); },
      [&](int variable) { indices[used++] = variable; });
  return used;
}

#ifdef STACKELBERG_HAS_AVX2_KERNELS
// NOLINTBEGIN(portability-simd-intrinsics)

namespace {

constexpr int group = spare_indices;
constexpr int patterns = 1 << group;

/// For each pattern of four tests, the lanes that passed, moved to the front.
constexpr std::array<std::array<int, group>, patterns> passed_lanes = [] {
  std::array<std::array<int, group>, patterns> lanes{};
  for (int pattern = 0; pattern < patterns; ++pattern) {
    for (int lane = 0, used = 0; lane < group; ++lane) {
      if ((pattern >> lane) % 2 == 1) lanes[pattern][used++] = lane;
    }
  }
  return lanes;
}();

/// Appends the indices of a group that passed, and returns their number.
[[gnu::target("avx2")]] inline int append(__m256d passed, int first, int* indices) {
  const int pattern = _mm256_movemask_pd(passed);
  __m128i lanes;
  std::memcpy(&lanes, passed_lanes[pattern].data(), sizeof lanes);
  lanes = _mm_add_epi32(lanes, _mm_set1_epi32(first));
  std::memcpy(indices, &lanes, sizeof lanes);
  return __builtin_popcount(pattern);
}

[[gnu::target("avx2")]] inline __m256d is_less(__m256d one, __m256d other) {
  return _mm256_cmp_pd(one, other, _CMP_LT_OQ);
}

[[gnu::target("avx2")]] inline __m256d are_basic(const Position* positions) {
  static_assert(static_cast<int>(Position::basic) == 0);
  int bytes = 0;
  std::memcpy(&bytes, positions, group);
  const __m256i widened = _mm256_cvtepu8_epi64(_mm_cvtsi32_si128(bytes));
  return _mm256_castsi256_pd(_mm256_cmpeq_epi64(widened, _mm256_setzero_si256()));
}

}  // namespace

[[gnu::target("avx2")]] int list_non_zeros_with_avx2(const double* values, int length,
                                                     int* indices) {
  int used = 0;
  int at = 0;
  for (; at + group <= length; at += group) {
    const __m256d numbers = _mm256_loadu_pd(values + at);
    used += append(_mm256_cmp_pd(numbers, _mm256_setzero_pd(), _CMP_NEQ_UQ), at, indices + used);
  }
  for (; at < length; ++at) {
    indices[used] = at;
    used += static_cast<int>(values[at] != 0);
  }
  return used;
}

[[gnu::target("avx2")]] int list_movable_with_avx2(const Variables& variables, const double* rates,
                                                   double sign, double least, int* indices) {
  const auto [count, position, lower, values, upper] = variables;
  int used = 0;
  int at = 0;
  for (; at + group <= count; at += group) {
    const __m256d rate = _mm256_mul_pd(_mm256_set1_pd(sign), _mm256_loadu_pd(rates + at));
    const __m256d value = _mm256_loadu_pd(values + at);
    const __m256d rises = _mm256_and_pd(is_less(_mm256_set1_pd(least), rate),
                                        is_less(value, _mm256_loadu_pd(upper + at)));
    const __m256d falls = _mm256_and_pd(is_less(rate, _mm256_set1_pd(-least)),
                                        is_less(_mm256_loadu_pd(lower + at), value));
    const __m256d moves = _mm256_andnot_pd(are_basic(position + at), _mm256_or_pd(rises, falls));
    used += append(moves, at, indices + used);
  }
  for (; at < count; ++at) {
    indices[used] = at;
    used += static_cast<int>(variables.can_move(at, sign * rates[at], least));
  }
  return used;
}

// NOLINTEND(portability-simd-intrinsics)
#endif

}  // namespace stackelberg::lp
