// A sum in which a big-M swallows no small term: 1e20 + 3 - 1e20 is 3. What each addition rounds
// away is added up apart (Neumaier 1974).
#pragma once

#include <algorithm>
#include <cmath>

#include "base/decimals.hpp"
#include "base/tolerances.hpp"

namespace stackelberg {

class ExactSum {
 public:
  explicit ExactSum(double first = 0) { add(first); }

  void add(double term) {
    const double sum = rounded_ + term;
    if (std::isfinite(sum)) {
      lost_ +=
          std::abs(rounded_) >= std::abs(term) ? (rounded_ - sum) + term : (term - sum) + rounded_;
    }
    rounded_ = sum;
    const bool is_big_m = term == std::round(term) && std::abs(term) > least_big_m;
    if (!is_big_m) doubtful_size_ += std::abs(term);
  }
  double value() const { return rounded_ + lost_; }
  /// The decimal that it stands for. A whole big-M is taken at its word.
  double as_written() const {
    const double error = tolerance::evaluation * doubtful_size_;
    return stackelberg::as_written(value(), std::min(error, tolerance::widest_rounding));
  }

 private:
  static constexpr double least_big_m = 1e9;

  double rounded_ = 0;
  double lost_ = 0;
  double doubtful_size_ = 0;
};

}  // namespace stackelberg
