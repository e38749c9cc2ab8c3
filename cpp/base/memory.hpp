#pragma once

#include <cstddef>

namespace stackelberg {

/// The bytes that a search may keep for its open work: 2 GiB, or a quarter of what the machine,
/// the container or the process is allowed, if that is less.
std::size_t memory_allowance();

}  // namespace stackelberg
