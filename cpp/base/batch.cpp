#include "base/batch.hpp"

#include <utility>

namespace stackelberg {

void Batch::open(int jobs, const Job& job) {
  job_ = &job;
  jobs_ = jobs;
  unfinished_ = jobs;
  for (int lane = 0; lane < lane_count(); ++lane) lanes_[lane].unclaimed = lane_length(lane);
}

bool Batch::work(int thread, Limits& limits) {
  int finished = 0;
  for (int offset = 0; offset < lane_count(); ++offset) {
    while (run_one((thread + offset) % lane_count(), limits)) ++finished;
  }
  return finished > 0 && (unfinished_ -= finished) == 0;
}

bool Batch::run_one(int lane, Limits& limits) {
  std::atomic<int>& unclaimed = lanes_[lane].unclaimed;
  int left = unclaimed;
  do {
    if (left == 0) return false;
  } while (!unclaimed.compare_exchange_weak(left, left - 1));
  try {
    (*job_)(lane + lane_count() * (lane_length(lane) - left));
  } catch (...) {
    limits.stop(Stop::memory);
    const std::lock_guard lock(error_mutex_);
    error_ = std::current_exception();
  }
  return true;
}

void Batch::rethrow() {
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
}

}  // namespace stackelberg
