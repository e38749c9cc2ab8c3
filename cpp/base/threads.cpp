#include "base/threads.hpp"

#include <chrono>
#include <future>
#include <system_error>
#include <vector>

namespace stackelberg {

void run_on_threads(int threads, Limits& limits, const std::function<void(int)>& job) {
  const auto guarded = [&](int thread) {
    try {
      job(thread);
    } catch (...) {
      limits.stop(Stop::memory);
      throw;
    }
  };
  std::vector<std::future<void>> others;
  others.reserve(threads);
  for (int thread = 1; thread < threads; ++thread) {
    try {
      others.push_back(std::async(std::launch::async, guarded, thread));
    } catch (const std::system_error&) {
      break;
    }
  }
  guarded(0);
  for (std::future<void>& other : others) {
    while (other.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready) {
      limits.reached();
    }
    other.get();
  }
}

}  // namespace stackelberg
