// The master problem of Dantzig and Wolfe (1960): the cheapest mix of each block's known columns,
// and values of the loose variables, that meets the linking rows.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "base/cancelling_sum.hpp"
#include "decomposition/mixing.hpp"

namespace stackelberg::decomposition {

using Restrictions = std::vector<RestrictionPointer>;  ///< By block.

class Master {
 public:
  Master(const Problem& problem, const Structure& structure,
         const std::vector<SparseVector>& link_terms, std::deque<Block>& blocks);

  /// Sets the prices to the duals or, if infeasible, to the Farkas weights.
  lp::Status solve(const Restrictions& restrictions, Prices& prices, Limits& limits);
  /// What the linking rows, the loose variables and the constant add to the blocks' values in the
  /// Lagrangian bound.
  void add_to_bound(const Prices& prices, CancellingSum& bound) const;

  // At the last optimum.
  double cost() const { return cost_; }
  const Point& point() const { return point_; }
  /// The blocks with more than one column in use, the most evenly mixed first.
  const std::vector<int>& mixed() const { return mixed_; }
  /// The link on which the columns in use of a mixed block differ most at these prices, and a value
  /// between them. None if they hardly differ.
  std::optional<Entry> widest_link(int block, const Prices& prices) const;
  /// The cost that the columns in use approach, if no link has a price and one only approaches.
  double approached() const { return approached_; }

 private:
  void read_point(const Mix& mix);

  const Problem& problem_;
  const Structure& structure_;
  std::deque<Block>& blocks_;
  Links links_;
  Mixer mixer_;
  std::vector<Member> members_;  ///< A set is a block.
  double cost_ = infinity;
  double approached_ = infinity;
  Point point_;
  std::vector<int> mixed_;
};

}  // namespace stackelberg::decomposition
