// Threads that share batches of short jobs.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "base/limits.hpp"
#include "base/sparse.hpp"

namespace stackelberg {

class ThreadPool {
 public:
  /// Counts the calling thread. A thread that the system refuses is left out.
  ThreadPool(int threads, Limits& limits);
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  /// Calls `job(0)` to `job(jobs - 1)`, the earlier ones first, and waits for all while keeping the
  /// limits' observer informed. A job's exception is thrown again here.
  void for_each(int jobs, const std::function<void(int)>& job);

 private:
  /// Thread t of n starts on jobs t, t + n, ... and then helps with the others'. So a job mostly
  /// finds its data where the last batch left it: in the same core's cache.
  struct alignas(128) Lane {
    std::atomic<int> unclaimed{0};
  };

  int lane_length(int lane) const { return (jobs_ - lane + count(lanes_) - 1) / count(lanes_); }
  void serve(int lane);
  void work_from(int lane);
  bool run_one(int lane);

  Limits& limits_;
  const std::function<void(int)>* job_ = nullptr;
  int jobs_ = 0;
  std::vector<Lane> lanes_;
  std::atomic<std::int64_t> batch_{0};
  std::atomic<int> unfinished_{0};
  std::atomic<bool> is_closing_{false};
  std::exception_ptr error_;
  std::mutex mutex_;
  std::condition_variable has_work_;
  std::condition_variable is_done_;
  std::vector<std::thread> threads_;
};

}  // namespace stackelberg
