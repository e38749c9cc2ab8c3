#include "base/thread_pool.hpp"

#include <algorithm>
#include <chrono>
#include <system_error>
#include <utility>

namespace stackelberg {
namespace {

/// Waking a sleeping thread can take longer than a batch, so it first stays awake a moment.
template <class Condition>
bool comes_true_soon(Condition condition) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::microseconds(200);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > end) return false;
  }
  return true;
}

}  // namespace

ThreadPool::ThreadPool(int threads, Limits& limits)
    : limits_(limits), lanes_(std::max(threads, 1)) {
  threads_.reserve(threads);
  for (int thread = 1; thread < threads; ++thread) {
    try {
      threads_.emplace_back(&ThreadPool::serve, this, thread);
    } catch (const std::system_error&) {
      break;
    }
  }
}

ThreadPool::~ThreadPool() {
  {
    const std::lock_guard lock(mutex_);
    is_closing_ = true;
  }
  has_work_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void ThreadPool::for_each(int jobs, const std::function<void(int)>& job) {
  {
    const std::lock_guard lock(mutex_);
    job_ = &job;
    jobs_ = jobs;
    unfinished_ = jobs;
    for (int lane = 0; lane < count(lanes_); ++lane) lanes_[lane].unclaimed = lane_length(lane);
    ++batch_;
  }
  has_work_.notify_all();
  work_from(0);
  const auto is_done = [&] { return unfinished_ == 0; };
  while (!comes_true_soon(is_done)) {
    limits_.reached();
    std::unique_lock lock(mutex_);
    is_done_.wait_for(lock, std::chrono::milliseconds(10), is_done);
  }
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
}

void ThreadPool::work_from(int lane) {
  int finished = 0;
  for (int offset = 0; offset < count(lanes_); ++offset) {
    while (run_one((lane + offset) % count(lanes_))) ++finished;
  }
  if (finished > 0 && (unfinished_ -= finished) == 0) {
    const std::lock_guard lock(mutex_);
    is_done_.notify_one();
  }
}

bool ThreadPool::run_one(int lane) {
  std::atomic<int>& unclaimed = lanes_[lane].unclaimed;
  int left = unclaimed;
  do {
    if (left == 0) return false;
  } while (!unclaimed.compare_exchange_weak(left, left - 1));
  try {
    (*job_)(lane + count(lanes_) * (lane_length(lane) - left));
  } catch (...) {
    limits_.stop(Stop::memory);
    const std::lock_guard lock(mutex_);
    error_ = std::current_exception();
  }
  return true;
}

void ThreadPool::serve(int lane) {
  std::int64_t served = 0;
  const auto is_needed = [&] { return batch_ != served || is_closing_; };
  while (!is_closing_) {
    served = batch_;
    work_from(lane);
    if (comes_true_soon(is_needed)) continue;
    std::unique_lock lock(mutex_);
    has_work_.wait(lock, is_needed);
  }
}

}  // namespace stackelberg
