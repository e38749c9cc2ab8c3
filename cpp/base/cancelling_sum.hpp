#pragma once

#include <cmath>

#include "base/decimals.hpp"
#include "base/tolerances.hpp"

namespace stackelberg {

/// A sum that comes out as exactly zero when its terms cancel.
class CancellingSum {
 public:
  void add(double term) {
    sum_ += term;
    size_ += std::abs(term);
  }
  double value() const {
    return std::isfinite(sum_) && std::abs(sum_) <= tolerance::cancellation * size_ ? 0 : sum_;
  }
  /// For a change in cost, of which a much smaller share still counts.
  double resolved() const { return std::abs(sum_) <= tolerance::resolution * size_ ? 0 : sum_; }
  /// Changed by no more than its rounding, to the decimal that it stands for.
  double as_written() const { return stackelberg::as_written(sum_, tolerance::evaluation * size_); }
  double sum() const { return sum_; }
  double size() const { return size_; }

 private:
  double sum_ = 0;
  double size_ = 0;
};

}  // namespace stackelberg
