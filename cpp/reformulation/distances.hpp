// Shortest distances on a trip's network, and the most that an arc can cost.
//
// Write low(i, j) and high(i, j) for the distances with every arc at its least and at its greatest
// cost. Each part of a shortest path is a shortest path. So if arc (i, j) is on a shortest path
// from o to d, then for p in {o, i} and q in {j, d} its cost is at most
//
//     high(p, q) - low(p, i) - low(j, q)
//
// (Dewez, Labbé, Marcotte and Savard 2008).
#pragma once

#include <vector>

#include "problem/interval.hpp"
#include "reformulation/trip.hpp"

namespace stackelberg::reformulation {

/// One end of the range of each arc's cost to the follower.
std::vector<double> arc_lengths(const Trip& trip, const Game& game, double Interval::* end);

class Distances {
 public:
  Distances(const Trip& trip, const std::vector<double>& lengths);

  std::vector<double> from(int node) const { return spread(node, leaving_); }
  std::vector<double> to(int node) const { return spread(node, entering_); }
  bool has_negative_cycle() const;

 private:
  using Neighbours = std::vector<SparseVector>;

  static std::vector<double> spread(int node, const Neighbours& neighbours);
  /// False if they never settle.
  static bool settle(std::vector<double>& distances, const Neighbours& neighbours);

  Neighbours leaving_;
  Neighbours entering_;
};

/// For each arc, how far above its least cost it may be while it is on a shortest path. Negative if
/// it never is.
std::vector<double> headroom(const Trip& trip, const Game& game);
/// Where a price lies while an arc, whose cost has this slope in it, is within its headroom.
Interval range_on_arc(const Game& game, int price, double slope, double headroom);

}  // namespace stackelberg::reformulation
