// Restates a cost row that is too coarse for the simplex to see a follower's gain in it.
//
// A row with penalties of 1e9 and costs in cents is broken by a cent only in its eleventh digit.
// But along the edges that leave the node's point the penalties mostly cancel. With the row's
// slope l_j along edge j, and the variable v_j that the edge moves, it reads
//
//     sum l_j (v_j - its value at the better reply) <= 0.
//
// An edge off a bound is steep if a move too small to see is worth the whole gain. The term of a
// steep rise is least at the bound, and is replaced by that constant. A steep fall becomes a facet:
// either v_j stays at the bound, or it leaves it strictly.
#pragma once

#include <optional>

#include "tree/relaxation.hpp"
#include "tree/reply_region.hpp"

namespace stackelberg::tree {

/// The relaxation's optimum, described without its cost rows.
class Corner {
 public:
  /// If a cost row holds the point a hair's breadth from another constraint, it is moved there.
  explicit Corner(const Relaxation& relaxation);

  const Point& point() const { return point_; }
  /// The reply is the point with the head's better choice in it.
  /// None if this region has been sharpened too often on the way to the node.
  std::optional<ReplyRegion> sharpen(const ReplyRegion& region, const Point& reply, double gain);

 private:
  void replace(int cost_row);
  double size_of(int variable) const;

  const Relaxation& relaxation_;
  lp::Simplex simplex_;
  std::vector<double> values_;  ///< Of all variables of the simplex.
  double least_size_ = 1;       ///< Scaled.
  Point point_;
};

}  // namespace stackelberg::tree
