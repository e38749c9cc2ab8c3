#pragma once

#include <functional>

#include "base/limits.hpp"

namespace stackelberg {

/// Calls `job(0)` on this thread and `job(1)` to `job(threads - 1)` on others, then waits for all
/// while keeping the limits' observer informed. If a job throws, the limits stop the others and
/// the exception is thrown again here. A thread that the system refuses is left out.
void run_on_threads(int threads, Limits& limits, const std::function<void(int)>& job);

}  // namespace stackelberg
