// What Linux control groups, of version 1 or 2, allow this process.
//
// /proc/self/cgroup names the process's group in each hierarchy, and /proc/self/mountinfo says
// where that hierarchy can be read. The limit of every group above it binds as well.
#pragma once

#include <string>

#include "base/tolerances.hpp"

namespace stackelberg {

struct Quota {
  double cores = infinity;  ///< Processor seconds in each second. It may be a fraction.
  double bytes = infinity;
};

/// `root` goes before every path. What cannot be read sets no limit.
Quota read_quota(const std::string& root);
/// This process's, as it was at the first call.
const Quota& own_quota();

}  // namespace stackelberg
