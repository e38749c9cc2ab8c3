// Keeps the integer bottom players of a family content throughout a reply region.
//
// Multipliers cannot do that. But a reply stays best if it stays feasible and the player gets no
// new choice. So all its variables are held, and no row may get looser than it is at the reply, or
// than the next value that the player's own terms can take. That leaves the other players a whole
// range of their integer variables. It would pin a continuous one, so rival_replies.hpp takes over
// where one of those can move such a row.
#pragma once

#include <vector>

#include "problem/family.hpp"
#include "tree/incumbent.hpp"

namespace stackelberg::tree {

class IntegerBottoms {
 public:
  /// Both must outlive this.
  IntegerBottoms(const Problem& whole, const Family& family);

  bool empty() const { return players_.empty(); }
  /// `face` is the family's problem with the reply's integer part and its supports held. Narrows
  /// it, also by new rows, until these players are content all over it, whatever the outside
  /// variables are within the bounds that this gives them. False if that fails.
  bool keep_content(const Candidate& reply, Problem& face, Limits& limits) const;

 private:
  bool is_moved_continuously(int player) const;
  bool is_moved_by(const Point& ray, int player) const;
  void allow_no_new_choice(int player, const Candidate& reply, Problem& face) const;
  /// How far `sign` times the row may fall from its value at the reply.
  double harmless_fall(int row, double sign, const std::vector<int>& own, const Point& reply) const;

  const Problem& whole_;
  const Family& family_;
  std::vector<int> players_;  ///< Numbered as in the family.
};

}  // namespace stackelberg::tree
