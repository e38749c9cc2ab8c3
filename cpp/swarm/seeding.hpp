// Where particles start (Han 2016, section 3.2.2): anywhere in a box, or *anchored* on the line
// between the points of the constraint region at which the leader's cost is least and greatest.
#pragma once

#include "base/limits.hpp"
#include "base/random.hpp"
#include "base/thread_pool.hpp"
#include "problem/problem.hpp"

namespace stackelberg::swarm {

/// Points have every variable, so that the followers' values can start their searches.
class Seeding {
 public:
  Seeding(const Problem& problem, Random& random, ThreadPool& pool, Limits& limits);

  Point uniform(Random& random) const { return draw(lower_, upper_, random); }
  /// In a box that no search has drawn in, and so with any piece of the region that one missed.
  Point anywhere(Random& random) const { return draw(outer_lower_, outer_upper_, random); }
  Point anchored(Random& random) const;
  /// The leader's favourite point of the region, if one was found.
  const Point& favourite() const { return favourite_; }
  Point centre() const;
  /// Finite, though the variable's bounds need not be.
  double width(int variable) const { return upper_[variable] - lower_[variable]; }

 private:
  void find_anchors(Random& random, ThreadPool& pool, Limits& limits);
  void narrow_by_linear_rows(Limits& limits);
  void narrow_by_curved_rows(Random& random, ThreadPool& pool, Limits& limits);
  void close_open_ends(Point& lower, Point& upper) const;
  Point draw(const Point& lower, const Point& upper, Random& random) const;

  const Problem& problem_;
  Point lower_;
  Point upper_;
  Point outer_lower_;
  Point outer_upper_;
  Point favourite_;
  Point opposite_;
};

}  // namespace stackelberg::swarm
