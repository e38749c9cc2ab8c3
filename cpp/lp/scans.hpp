// Passes over dense arrays that list the elements which matter: the kernels that a compiler cannot
// vectorise by itself. Each returns the length of its list, and may write `spare_indices` beyond.
#pragma once

#include <cstdint>

#include "base/selection.hpp"

namespace stackelberg::lp {

inline constexpr int spare_indices = 4;

/// Where a variable stands in a basis. A free variable outside the basis is `at_zero`, and so may
/// be one whose bounds are both too remote to compute with.
enum class Position : std::uint8_t { basic, at_lower, at_upper, at_zero };

/// The simplex's arrays by variable.
struct Variables {
  int count;
  const Position* position;
  const double* lower;
  const double* value;
  const double* upper;

  /// Whether a variable is non-basic and free to move at a rate, which must exceed `least` in size.
  bool can_move(int variable, double rate, double least) const {
    const bool rises = both(least < rate, value[variable] < upper[variable]);
    const bool falls = both(rate < -least, lower[variable] < value[variable]);
    return both(position[variable] != Position::basic, either(rises, falls));
  }
};

int list_non_zeros(const double* values, int length, int* indices);
/// The variables that can move at `sign * rates`.
int list_movable(const Variables& variables, const double* rates, double sign, double least,
                 int* indices);

#if defined(__x86_64__) && defined(__GNUC__)
#define STACKELBERG_HAS_AVX2_KERNELS
int list_non_zeros_with_avx2(const double* values, int length, int* indices);
int list_movable_with_avx2(const Variables& variables, const double* rates, double sign,
                           double least, int* indices);
#endif

}  // namespace stackelberg::lp
