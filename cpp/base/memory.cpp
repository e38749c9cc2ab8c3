#include "base/memory.hpp"

#include <algorithm>
#include <exception>

#include "base/quota.hpp"
#include "base/tolerances.hpp"

#ifdef __linux__
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace stackelberg {
namespace {

constexpr double most_allowance = 0x1p31;

double address_space() {
#ifdef __linux__
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
    return static_cast<double>(limit.rlim_cur);
  }
#endif
  return infinity;
}

double physical_memory() {
#ifdef __linux__
  if (const long pages = sysconf(_SC_PHYS_PAGES); pages > 0) {
    return static_cast<double>(pages) * static_cast<double>(sysconf(_SC_PAGESIZE));
  }
#endif
  return infinity;
}

}  // namespace

std::size_t memory_allowance() {
  static const double limit = std::min({physical_memory(), address_space(), own_quota().bytes});
  return static_cast<std::size_t>(std::min(most_allowance, limit / 4));
}

bool is_address_space_limited() { return address_space() < infinity; }

// The GNU C library maps 128 MiB to place a thread's heap. Failing that, it maps a page for each
// allocation, which soon exhausts what one thread would have managed with.
bool has_room_for_thread() {
#ifdef __linux__
  constexpr std::size_t room = std::size_t{256} << 20U;
  void* const trial = mmap(nullptr, room, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (trial == MAP_FAILED) return false;
  munmap(trial, room);
#endif
  return true;
}

void prepare_to_throw() {
  // The call reads that record, and `volatile` keeps the compiler from dropping it.
  [[maybe_unused]] const volatile int in_flight = std::uncaught_exceptions();
}

}  // namespace stackelberg
