#pragma once

#include <cstddef>

namespace stackelberg {

/// The bytes that a search may keep for its open work: 2 GiB, or a quarter of what the machine,
/// the container or the process is allowed, if that is less.
std::size_t memory_allowance();

/// Whether the process has a limit on its address space, as `ulimit -v` sets.
bool is_address_space_limited();
/// Whether that limit leaves room for one more thread's stack and heap, and as much again for work.
bool has_room_for_thread();

/// A thread's first exception allocates its record of exceptions, and the C library aborts if that
/// fails. Calling this while there is memory makes it safe to throw `std::bad_alloc` later.
void prepare_to_throw();

}  // namespace stackelberg
