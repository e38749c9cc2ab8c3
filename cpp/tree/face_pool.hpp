// The faces on which a middle player has found best replies. A few of them hold a better reply at
// most points, and each takes one LP to try, where a new one takes a search.
#pragma once

#include <deque>
#include <optional>

#include "tree/reply_region.hpp"

namespace stackelberg::tree {

class FacePool {
 public:
  FacePool(const Family& family, RegionFinder& finder) : family_(family), finder_(finder) {}

  /// Forgets the one that has been of no use for longest when it is full.
  void add(const Candidate& reply);
  /// A region round a point of the whole problem, whose reply is plainly better there. The outside
  /// variables must be fixed as at the point.
  std::optional<ReplyRegion> region_round(const Point& point, bool may_centre, Limits& limits);

 private:
  struct Face {
    Candidate reply;  ///< Only its supports and its whole numbers count.
    lp::Basis basis;
  };

  const Family& family_;
  RegionFinder& finder_;
  std::deque<Face> faces_;  ///< The last to be of use is first.
};

}  // namespace stackelberg::tree
