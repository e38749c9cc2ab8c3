// Restates a cost row that is too coarse for the simplex to see a follower's gain in it.
//
// A row with penalties of 1e9 and costs in cents is broken by a cent only in its eleventh digit.
// But along the edges that leave the node's point the penalties mostly cancel. With the row's
// excess g there, which reply/deviation.hpp knows well, and its slope l_j along edge j, it reads
//
//     sum l_j s_j <= -g,   for the distances s_j >= 0 from the point.
//
// An edge is steep if a move too small to see would change the sum by g. A steep rise is dropped.
// A steep fall becomes a facet: either s_j = 0 and its term is gone, or s_j > 0.
#pragma once

#include <optional>

#include "exact/relaxation.hpp"
#include "exact/reply_region.hpp"

namespace stackelberg::exact {

/// The relaxation's optimum, described without its cost rows.
class Corner {
 public:
  /// If a cost row holds the point a hair's breadth from another constraint, it is moved there.
  explicit Corner(const Relaxation& relaxation);

  const Point& point() const { return point_; }
  /// None if this region has been sharpened too often on the way to the node.
  std::optional<ReplyRegion> sharpen(const ReplyRegion& region, double excess);

 private:
  void replace(int cost_row);
  double size_of(int variable) const;

  const Relaxation& relaxation_;
  lp::Simplex simplex_;
  std::vector<double> values_;  ///< Of all variables of the simplex.
  double least_size_ = 1;       ///< Scaled.
  Point point_;
};

}  // namespace stackelberg::exact
