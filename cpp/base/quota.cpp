#include "base/quota.hpp"

#include <algorithm>
#include <fstream>
#include <optional>
#include <sstream>
#include <vector>

namespace stackelberg {
namespace {

/// The process's place in one hierarchy. Version 2 has one hierarchy, which lists no controllers.
struct Membership {
  std::string controllers;
  std::string group;
};

struct Mount {
  std::string group;  ///< The one that `folder` shows.
  std::string folder;
  std::string type;
  std::string options;
};

/// From lines such as `4:cpu,cpuacct:/jobs/7`.
std::vector<Membership> read_memberships(const std::string& root) {
  std::vector<Membership> memberships;
  std::ifstream file(root + "/proc/self/cgroup");
  for (std::string number, controllers, group; std::getline(file, number, ':') &&
                                               std::getline(file, controllers, ':') &&
                                               std::getline(file, group);) {
    memberships.push_back({controllers, group});
  }
  return memberships;
}

/// From lines such as `36 32 0:33 /jobs /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory`.
std::vector<Mount> read_mounts(const std::string& root) {
  std::vector<Mount> mounts;
  std::ifstream file(root + "/proc/self/mountinfo");
  for (std::string line; std::getline(file, line);) {
    std::istringstream words(line);
    std::string skipped;
    Mount mount;
    words >> skipped >> skipped >> skipped >> mount.group >> mount.folder;
    while (words >> skipped && skipped != "-") {
    }
    if (words >> mount.type >> skipped >> mount.options) mounts.push_back(mount);
  }
  return mounts;
}

bool shows(const Mount& mount, const Membership& membership) {
  if (membership.controllers.empty()) return mount.type == "cgroup2";
  const std::string options = "," + mount.options + ",";
  return mount.type == "cgroup" &&
         options.find("," + membership.controllers + ",") != std::string::npos;
}

/// The group's path from the mount's folder, if the mount reaches it.
std::optional<std::string> path_below(const Mount& mount, const std::string& group) {
  const std::string top = mount.group == "/" ? "" : mount.group;
  if ((group + "/").rfind(top + "/", 0) != 0) return std::nullopt;
  return group.substr(top.size());
}

/// Version 1 writes -1 for no limit, and version 2 writes `max`.
double read_limit(const std::string& path) {
  double limit = 0;
  return std::ifstream(path) >> limit && limit > 0 ? limit : infinity;
}

double read_cores(const std::string& folder) {
  double time = 0;
  double period = 0;
  if (!(std::ifstream(folder + "/cpu.max") >> time >> period)) {
    std::ifstream(folder + "/cpu.cfs_quota_us") >> time;
    std::ifstream(folder + "/cpu.cfs_period_us") >> period;
  }
  return time > 0 && period > 0 ? time / period : infinity;
}

double read_bytes(const std::string& folder) {
  return std::min(read_limit(folder + "/memory.max"),
                  read_limit(folder + "/memory.limit_in_bytes"));
}

/// Takes in the limits of a group, and of each above it up to the mount's folder.
void include_groups(const std::string& top, std::string path, Quota& quota) {
  while (true) {
    quota.cores = std::min(quota.cores, read_cores(top + path));
    quota.bytes = std::min(quota.bytes, read_bytes(top + path));
    if (path.empty()) return;
    path.erase(path.rfind('/'));
  }
}

}  // namespace

Quota read_quota(const std::string& root) {
  Quota quota;
  const std::vector<Mount> mounts = read_mounts(root);
  for (const Membership& membership : read_memberships(root)) {
    for (const Mount& mount : mounts) {
      if (!shows(mount, membership)) continue;
      if (const auto path = path_below(mount, membership.group)) {
        include_groups(root + mount.folder, *path, quota);
      }
    }
  }
  return quota;
}

const Quota& own_quota() {
  static const Quota quota = read_quota("");
  return quota;
}

}  // namespace stackelberg
