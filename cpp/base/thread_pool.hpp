// Threads that share batches of short jobs.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <thread>
#include <vector>

#include "base/batch.hpp"
#include "base/limits.hpp"

namespace stackelberg {

class ThreadPool {
 public:
  /// Counts the calling thread. A thread that the system refuses, or has no room for, is left out.
  ThreadPool(int threads, Limits& limits);
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  /// Calls `job(0)` to `job(jobs - 1)`, the earlier ones first, and waits for all while keeping the
  /// limits' observer informed. A job's exception is thrown again here.
  void for_each(int jobs, const Job& job);
  /// The same, from within a job too. Threads with nothing else to do help, one caller at a time.
  void for_each_with_help(int jobs, const Job& job);

 private:
  bool start(int thread);
  void open(Batch& batch, int jobs, const Job& job);
  void work(Batch& batch, int thread);
  template <class Condition>
  void wait_until(Condition condition);
  void serve(int thread);

  Limits& limits_;
  Batch outer_;
  Batch inner_;
  std::mutex inner_mutex_;                 ///< Held by the caller whose batch `inner_` is.
  std::atomic<std::int64_t> openings_{0};  ///< Of either batch.
  std::atomic<int> prepared_{0};           ///< The threads that can throw safely.
  std::atomic<bool> is_closing_{false};
  std::mutex mutex_;
  std::condition_variable has_work_;
  std::condition_variable has_news_;  ///< A batch has been opened or finished.
  std::vector<std::thread> threads_;
};

}  // namespace stackelberg
