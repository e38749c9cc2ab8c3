// One thread's share of the search: depth first below a node, for a budget of nodes.
//
// Depth first keeps the factors warm and the memory small. What the budget leaves goes back to the
// frontier, whose best-first order raises the bound and feeds the other threads.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>

#include "tree/frontier.hpp"
#include "tree/incumbent.hpp"
#include "tree/judge.hpp"
#include "tree/relaxation.hpp"

namespace stackelberg::tree {

class Explorer {
 public:
  Explorer(const Problem& problem, const JudgeMaker& make_judge, Incumbent& incumbent,
           Frontier& frontier);

  /// Call before each search: it reads the variables' bounds and the cost.
  void reset() { relaxation_.reset(); }
  /// Returns the number of nodes judged, which is at most `most_nodes`. Unless it `may_leave_node`,
  /// every incumbent lies in it.
  std::int64_t dive(const Node& node, std::int64_t most_nodes, std::int64_t most_work,
                    bool may_leave_node, Limits& limits);
  std::int64_t work() const { return relaxation_.simplex().work(); }
  /// Looks for an incumbent on the face that the followers choose at a point.
  void start_from(const Point& point, Limits& limits);
  Finding judge_point(const Decisions& node, const Point& point, Branching& children,
                      Limits& limits);

 private:
  /// What a node's later children need in order to start where the first one did.
  struct Level {
    Branching children;
    lp::Simplex::Snapshot relaxation;
  };

  void explore(double bound, int depth, Limits& limits);
  void explore_all_but_last(double bound, int depth, Limits& limits);
  int detour() const;
  void defer_from(int first, double bound, const Branching& children);
  void defer(double bound, const Decisions& more = {});

  Incumbent& incumbent_;
  Frontier& frontier_;
  Relaxation relaxation_;
  std::unique_ptr<Judge> judge_;
  std::deque<Level> levels_;
  std::optional<Decisions> forced_;  ///< Part of every root. Found at the first dive.
  int deepest_level_;
  std::int64_t nodes_ = 0;
  std::int64_t budget_ = 0;
  std::int64_t last_work_ = 0;  ///< No node is begun once the work has reached this.
};

}  // namespace stackelberg::tree
