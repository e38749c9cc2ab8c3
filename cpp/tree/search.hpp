// Branch and bound for linear hierarchies of up to three levels, with no big-M.
//
// A node is bounded by an LP that ignores the followers' interests (relaxation.hpp). If its optimum
// is no equilibrium, the node is split on the first of these that applies: an integer follower's
// improving step (improving_steps.hpp), a fractional variable (integrality.hpp), a better reply of
// a player who needs a search of its own (reply_region.hpp), or a bottom player's complementarity
// (complementarity.hpp).
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <mutex>
#include <vector>

#include "base/memory.hpp"
#include "problem/outcome.hpp"
#include "reformulation/techniques.hpp"
#include "tree/explorer.hpp"
#include "tree/frontier.hpp"
#include "tree/incumbent.hpp"

namespace stackelberg::tree {

/// Suggests a better point than the best so far, with an effort in proportion to the nodes so far.
using Heuristic = std::function<Point(const Point& best, std::int64_t nodes, Limits& limits)>;

struct SearchOptions {
  double gap = default_gap;
  /// Only cheaper equilibria count: `infeasible` then means that there is none.
  double cutoff = infinity;
  /// An equilibrium that costs no more than this ends the search, without a proof.
  double enough = -infinity;
  /// A verified equilibrium that is the first incumbent, or empty.
  Point start;
  /// Restricts the search to one node of an earlier one.
  Decisions root;
  /// A search on one thread stops after the dive in which it has judged this many nodes.
  std::int64_t nodes = INT64_MAX;
  /// Any search stops after the dives in which its simplex has done this much work.
  std::int64_t work = INT64_MAX;
  /// Goes on with the last run's open nodes and best point. The cutoff may only have fallen.
  bool resumes = false;
  /// Searches in rounds with rising cutoffs (aims.hpp). Not with `nodes`, `work` or `resumes`.
  bool has_aims = false;
  /// Asked each time the nodes have trebled. Its points are only where `follow_replies` starts.
  Heuristic heuristic;
  reformulation::Techniques techniques;
  int threads = 1;
  /// The search stops with its best point when the open nodes take this many bytes.
  std::size_t memory = memory_allowance();
  /// Whether to report progress and keep a history.
  bool is_outermost = true;

  /// For a follower's own problem.
  static SearchOptions nested() {
    SearchOptions options;
    options.gap = 0;
    options.is_outermost = false;
    return options;
  }
};

class Search {
 public:
  /// The problem must outlive the search. Between runs the leader's cost may
  /// change, and so may the bounds of any variable but a bottom player's.
  explicit Search(const Problem& problem);
  /// For a problem with conditions of another kind than its followers' interests.
  Search(const Problem& problem, JudgeMaker make_judge);

  Outcome run(const SearchOptions& options, Limits& limits);
  /// Is a point of a node an equilibrium, and if not, which children cut it off?
  Finding judge_point(const Decisions& node, const Point& point, Branching& children,
                      Limits& limits) {
    return explorer_.judge_point(node, point, children, limits);
  }
  bool is_exhausted() const { return frontier_.bound() == infinity; }
  const Candidate& best() const { return incumbent_.best(); }

 private:
  void open_root();
  void search_in_rounds(Limits& limits);
  void search_frontier(Limits& limits);
  /// Dives into open nodes until none is left or `deadline` seconds have elapsed.
  void work(Explorer& explorer, double deadline, Limits& limits);
  /// For want of memory. What is dropped may hold equilibria as cheap as `bound`.
  void give_up(double bound, Limits& limits);
  void work_in_parallel(Limits& limits);
  std::int64_t longest_dive() const;
  void take_advice(Explorer& explorer, Limits& limits);
  void report(Limits& limits);

  const Problem& problem_;
  JudgeMaker make_judge_;
  SearchOptions options_;
  Incumbent incumbent_;
  Frontier frontier_;
  Explorer explorer_;
  std::vector<std::unique_ptr<Explorer>> helpers_;  ///< Of the other threads.
  std::atomic<std::int64_t> nodes_{0};
  std::atomic<std::int64_t> work_{0};
  std::atomic<std::int64_t> next_advice_{0};
  std::mutex history_mutex_;
  History history_;
};

/// Proves a follower's own problem, on one thread and without reporting.
Outcome solve_nested(const Problem& problem, Limits& limits);

}  // namespace stackelberg::tree
