// How the best cost and the bound moved during a solve.
#pragma once

#include <vector>

#include "base/limits.hpp"

namespace stackelberg {

struct Milestone {
  double seconds;
  Progress progress;
};

/// Keeps every new best cost, but a mere rise of the bound only once the time has grown by 2%.
class History {
 public:
  void record(double seconds, const Progress& progress) {
    if (milestones_.empty() || progress.best < milestones_.back().progress.best ||
        (progress.bound > milestones_.back().progress.bound &&
         seconds > 1.02 * milestones_.back().seconds)) {
      milestones_.push_back({seconds, progress});
    }
  }

  std::vector<Milestone> close(double seconds, const Progress& progress) {
    if (!milestones_.empty() && milestones_.back().progress.work == progress.work) {
      milestones_.pop_back();
    }
    milestones_.push_back({seconds, progress});
    return milestones_;
  }

 private:
  std::vector<Milestone> milestones_;
};

}  // namespace stackelberg
