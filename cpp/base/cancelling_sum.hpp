#pragma once

#include <cmath>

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
  double size() const { return size_; }

 private:
  double sum_ = 0;
  double size_ = 0;
};

}  // namespace stackelberg
