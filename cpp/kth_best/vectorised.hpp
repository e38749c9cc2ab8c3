// Runs a piece of work with the widest vector instructions that the simplex's kernels use.
#pragma once

#include <string_view>

#include "lp/kernels.hpp"

namespace stackelberg::kth_best {

#ifdef STACKELBERG_HAS_AVX2_KERNELS

/// All that the work calls is inlined, and so takes this function's instruction set.
template <class Work>
[[gnu::target("avx2"), gnu::flatten]] auto with_avx2(const Work& work) {
  return work();
}

/// No arithmetic is fused or regrouped, so the results are the same either way.
template <class Work>
auto vectorised(const Work& work) {
  static const bool has_avx2 = std::string_view(lp::kernels().name) == "avx2";
  return has_avx2 ? with_avx2(work) : work();
}

#else

template <class Work>
auto vectorised(const Work& work) {
  return work();
}

#endif

}  // namespace stackelberg::kth_best
