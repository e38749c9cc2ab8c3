// Numbered jobs that any thread may claim, one batch after another.
//
// Thread t of n starts on jobs t, t + n, ... and then helps with the others'. So a job mostly finds
// its data where the last batch left it: in the same core's cache.
#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <mutex>
#include <vector>

#include "base/limits.hpp"

namespace stackelberg {

using Job = std::function<void(int)>;

class Batch {
 public:
  explicit Batch(int threads) : lanes_(threads) {}

  /// The last batch must be done, and `job` must live until this one is.
  void open(int jobs, const Job& job);
  /// Runs jobs until all are claimed. True if it finished the batch. An exception stops the limits.
  bool work(int thread, Limits& limits);
  bool is_done() const { return unfinished_ == 0; }
  /// Once done: throws a job's exception again, if there was one.
  void rethrow();

 private:
  /// Each has cache lines of its own.
  struct alignas(128) Lane {
    std::atomic<int> unclaimed{0};
  };

  int lane_count() const { return static_cast<int>(lanes_.size()); }
  int lane_length(int lane) const { return (jobs_ - lane + lane_count() - 1) / lane_count(); }
  bool run_one(int lane, Limits& limits);

  std::vector<Lane> lanes_;
  const Job* job_ = nullptr;
  int jobs_ = 0;
  std::atomic<int> unfinished_{0};
  std::mutex error_mutex_;
  std::exception_ptr error_;
};

}  // namespace stackelberg
