// The best equilibrium so far, and the least bound among the nodes that have been closed.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <mutex>
#include <vector>

#include "problem/outcome.hpp"
#include "reply/bottom_level.hpp"

namespace stackelberg::tree {

struct Candidate {
  Point point;
  Point ray;  ///< If not empty, the whole half-line consists of equilibria.
  double cost = infinity;
  /// Finite when the point stands in for a better one on a strict row: that one's cost.
  double approached = infinity;
  std::vector<Support> supports;  ///< In rising order.
};

/// Safe to share between threads.
class Incumbent {
 public:
  explicit Incumbent(const Player& leader) : leader_(leader), measure_(leader) {}

  /// Only equilibria cheaper than `cutoff` count. The limits, if given, are told of each new best.
  void reset(double gap, double cutoff, Limits* limits = nullptr);

  /// After a reset: the leader's cost, less its constant, is a multiple of this. Zero if not known.
  void set_step(double step);
  /// After a reset: an equilibrium that costs no more than this ends the search.
  void set_enough(double cost) { enough_ = cost; }

  void lower_cutoff(double cutoff) {
    first_cutoff_ = std::min(first_cutoff_, cutoff);
    cutoff_ = std::min(cutoff_.load(), cutoff);
  }

  /// Begins the search anew, when no equilibrium is cheaper than `floor` (see aims.hpp).
  void begin_round(double floor, double aim) {
    floor_ = floor;
    aim_ = aim;
    settled_ = infinity;
  }

  /// A node whose bound reaches this is not worth searching, at least in this round.
  double cutoff() const { return std::min(cutoff_.load(), aim_); }
  double cutoff_for_plans() const { return cutoff_; }
  /// How far a bound may lie below this cost without leaving a gap.
  double allowance(double cost) const { return measure_.allowance(cost, gap_); }
  /// True if the candidate is the new best.
  bool offer(Candidate candidate);
  /// Offers an equilibrium that was known beforehand, unless it is empty.
  void start_from(const Point& point);
  /// Closes a node that might hold equilibria as cheap as `bound`.
  void settle(double bound);

  double cost() const { return cost_; }
  double settled() const { return settled_; }
  Progress progress(std::int64_t nodes, double open_bound) const {
    const double best = cost();
    const double searched = aim_ < cutoff_ ? aim_ : infinity;
    const double bound = std::max(floor_, std::min({open_bound, settled(), searched}));
    return {nodes, best, std::min(next_value(bound), best)};
  }
  Point point() {
    const std::lock_guard lock(mutex_);
    return best_.point;
  }
  /// Once the search has ended.
  const Candidate& best() const { return best_; }
  Outcome conclude(double open_bound) const;

 private:
  /// The error, in steps, that a bound of this size is trusted to stay within.
  double doubt_in_steps(double cost) const;
  /// The least cost that an equilibrium can have, if none is below a bound.
  double next_value(double bound) const;

  const Player& leader_;
  GapMeasure measure_;
  Limits* limits_ = nullptr;
  double gap_ = 0;
  double step_ = 0;
  double largest_steps_ = 0;  ///< In a coefficient.
  double enough_ = -infinity;
  double first_cutoff_ = infinity;
  double floor_ = -infinity;
  double aim_ = infinity;
  std::mutex mutex_;
  Candidate best_;
  std::atomic<double> cost_{infinity};
  std::atomic<double> cutoff_{infinity};
  std::atomic<double> settled_{infinity};
};

}  // namespace stackelberg::tree
