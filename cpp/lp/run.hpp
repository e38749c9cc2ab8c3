// What the primal and the dual method share during one solve.
#pragma once

#include <algorithm>
#include <cstdint>

#include "base/limits.hpp"

namespace stackelberg::lp {

/// Why a method handed back. Only `infeasible` has been checked against the data.
enum class Outcome : std::uint8_t {
  finished,    ///< No variable is left to choose.
  infeasible,  ///< The tableau's row proves it.
  unblocked,   ///< The tableau's column is an improving ray.
  at_cutoff,
  stopped,
  inaccurate,  ///< The factors cannot be trusted.
  stuck,       ///< Far too many pivots.
};

/// Counts pivots against the limits, watches for stalling, and draws perturbations.
class Run {
 public:
  Run(std::int64_t pivot_limit, Limits* limits, int variables)
      : pivot_limit_(pivot_limit),
        limits_(limits),
        patience_(1000 + 50 * static_cast<std::int64_t>(variables)),
        poll_mask_(variables > 1000 ? 0 : 15) {}

  std::int64_t pivots() const { return pivots_; }
  void count_pivot(bool degenerate) {
    ++pivots_;
    stalled_ = degenerate ? stalled_ + 1 : 0;
  }

  bool must_stop() {
    if (pivots_ >= pivot_limit_) return true;
    return limits_ != nullptr && (polls_++ & poll_mask_) == poll_mask_ && limits_->reached();
  }
  bool is_stuck() const { return pivots_ - attempt_start_ > patience_; }
  void begin_attempt() { attempt_start_ = pivots_; }

  /// True once for each long series of pivots that made no progress.
  bool take_stall() {
    if (stalled_ < longest_stall) return false;
    stalled_ = 0;
    return true;
  }

  /// A pseudo-random amount that is small beside `size` and well above the tolerances.
  double perturbation(double size) {
    seed_ = seed_ * 1664525U + 1013904223U;
    return perturbation_share_ * (1 + size) * (1 + 0x1p-32 * seed_);
  }
  /// For when removing one perturbation has led to the need for another.
  void perturb_less() { perturbation_share_ = std::max(perturbation_share_ / 4, tolerance::dual); }

  /// The variable and the direction of the ray, or the sign of the Farkas row.
  int ray_variable = 0;
  double proof_sign = 0;

 private:
  static constexpr int longest_stall = 12;

  std::int64_t pivot_limit_;
  Limits* limits_;
  std::int64_t patience_;
  unsigned poll_mask_;
  unsigned polls_ = 0;
  std::int64_t pivots_ = 0;
  std::int64_t attempt_start_ = 0;
  int stalled_ = 0;
  std::uint32_t seed_ = 1;
  double perturbation_share_ = tolerance::perturbation;
};

}  // namespace stackelberg::lp
