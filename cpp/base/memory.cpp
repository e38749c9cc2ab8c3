#include "base/memory.hpp"

#include <algorithm>
#include <cstdint>
#include <fstream>

#ifdef __linux__
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace stackelberg {
namespace {

std::uint64_t memory_limit() {
  std::uint64_t limit = UINT64_MAX;
#ifdef __linux__
  if (const long pages = sysconf(_SC_PHYS_PAGES); pages > 0) {
    limit = static_cast<std::uint64_t>(pages) * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
  }
  if (rlimit process{}; getrlimit(RLIMIT_AS, &process) == 0) {
    limit = std::min<std::uint64_t>(limit, process.rlim_cur);
  }
  for (const char* path :
       {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    if (std::uint64_t container = 0; std::ifstream(path) >> container)
      limit = std::min(limit, container);
  }
#endif
  return limit;
}

}  // namespace

std::size_t memory_allowance() {
  static const std::uint64_t allowance = std::min(std::uint64_t{1} << 31U, memory_limit() / 4);
  return static_cast<std::size_t>(allowance);
}

}  // namespace stackelberg
