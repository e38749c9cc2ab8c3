// Threads that share batches of short jobs.
#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "base/limits.hpp"

namespace stackelberg {

class ThreadPool {
 public:
  /// Counts the calling thread. A thread that the system refuses is left out.
  ThreadPool(int threads, Limits& limits);
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  /// Calls `job(0)` to `job(jobs - 1)`, starting them in that order, and waits for all while
  /// keeping the limits' observer informed. A job's exception is thrown again here.
  void for_each(int jobs, const std::function<void(int)>& job);

 private:
  void serve();
  bool run_one();

  Limits& limits_;
  const std::function<void(int)>* job_ = nullptr;
  int jobs_ = 0;
  std::atomic<int> unclaimed_{0};
  std::atomic<int> unfinished_{0};
  std::atomic<bool> is_closing_{false};
  std::exception_ptr error_;
  std::mutex mutex_;
  std::condition_variable has_work_;
  std::condition_variable is_done_;
  std::vector<std::thread> threads_;
};

}  // namespace stackelberg
