#include "base/thread_pool.hpp"

#include <algorithm>
#include <chrono>
#include <exception>

#include "base/memory.hpp"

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
    : limits_(limits), outer_(std::max(threads, 1)), inner_(std::max(threads, 1)) {
  threads_.reserve(threads);
  for (int thread = 1; thread < threads; ++thread) {
    if (!start(thread)) break;
  }
}

bool ThreadPool::start(int thread) {
  const bool is_limited = is_address_space_limited();
  if (is_limited && !has_room_for_thread()) return false;
  try {
    threads_.emplace_back(&ThreadPool::serve, this, thread);
  } catch (const std::exception&) {
    return false;
  }
  // Work that began now could use up the room before the new thread has taken its share.
  while (is_limited && prepared_ < thread) std::this_thread::yield();
  return true;
}

ThreadPool::~ThreadPool() {
  {
    const std::lock_guard lock(mutex_);
    is_closing_ = true;
  }
  has_work_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

template <class Condition>
void ThreadPool::wait_until(Condition condition) {
  while (!comes_true_soon(condition)) {
    limits_.reached();
    std::unique_lock lock(mutex_);
    has_news_.wait_for(lock, std::chrono::milliseconds(10), condition);
  }
}

void ThreadPool::for_each(int jobs, const Job& job) {
  open(outer_, jobs, job);
  work(outer_, 0);
  while (!outer_.is_done()) {
    const std::int64_t seen = openings_;
    work(inner_, 1);
    wait_until([&] { return outer_.is_done() || openings_ != seen; });
  }
  outer_.rethrow();
}

void ThreadPool::for_each_with_help(int jobs, const Job& job) {
  const std::unique_lock turn(inner_mutex_, std::try_to_lock);
  if (!turn.owns_lock()) {
    for (int index = 0; index < jobs; ++index) job(index);
    return;
  }
  open(inner_, jobs, job);
  work(inner_, 0);
  wait_until([&] { return inner_.is_done(); });
  inner_.rethrow();
}

void ThreadPool::open(Batch& batch, int jobs, const Job& job) {
  batch.open(jobs, job);
  {
    const std::lock_guard lock(mutex_);
    ++openings_;
  }
  has_work_.notify_all();
  has_news_.notify_all();
}

void ThreadPool::work(Batch& batch, int thread) {
  if (!batch.work(thread, limits_)) return;
  const std::lock_guard lock(mutex_);
  has_news_.notify_all();
}

void ThreadPool::serve(int thread) {
  prepare_to_throw();
  ++prepared_;
  std::int64_t seen = 0;
  const auto is_needed = [&] { return openings_ != seen || is_closing_; };
  while (!is_closing_) {
    seen = openings_;
    work(outer_, thread);
    work(inner_, thread);
    if (comes_true_soon(is_needed)) continue;
    std::unique_lock lock(mutex_);
    has_work_.wait(lock, is_needed);
  }
}

}  // namespace stackelberg
