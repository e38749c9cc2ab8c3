// The reply regions met so far. Each is valid in the whole tree.
#pragma once

#include <deque>

#include "tree/relaxation.hpp"
#include "tree/reply_region.hpp"

namespace stackelberg::tree {

class RegionPool {
 public:
  /// Forgets the oldest when it is full.
  void add(const ReplyRegion& region);
  /// A region that holds the whole node, so that its cost row is a cut, and whose reply is plainly
  /// better than the relaxation's point. Null if there is none.
  const ReplyRegion* cutting(const Relaxation& relaxation) const;

 private:
  std::deque<ReplyRegion> regions_;
};

}  // namespace stackelberg::tree
