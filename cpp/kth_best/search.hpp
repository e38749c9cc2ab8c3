// Kth-Best (Han 2016, Algorithm 5.1): the first equilibrium among the vertices of the constraint
// region, taken in order of the leader's cost.
//
// The points at which every bottom player replies correctly form a union of faces of the region,
// and the cheapest point of a face is a vertex. So the first such vertex bounds every equilibrium,
// and if there is none, there is no equilibrium. With two levels that vertex is the optimum. With
// three, a middle player's replies may cut through a face, and later vertices prove nothing more.
#pragma once

#include <cstdint>
#include <vector>

#include "kth_best/follower.hpp"
#include "kth_best/ranking.hpp"
#include "kth_best/trace.hpp"
#include "problem/outcome.hpp"

namespace stackelberg::kth_best {

struct SearchOptions {
  double gap = default_gap;
  std::int64_t vertex_limit = INT64_MAX;
};

struct RankedOutcome : Outcome {
  Region region = Region::unknown;
  /// No vertex that is an equilibrium was passed over: the point is the best, or there is none.
  bool is_complete = false;
  std::vector<Visit> trace;  ///< The first visits, and the one that found an equilibrium.
};

class Search {
 public:
  /// The problem and the limits must outlive the search. See `Follower` for the fallback.
  Search(const Problem& problem, const SearchOptions& options, const FamilySolver& fallback,
         Limits& limits);

  /// Call once.
  RankedOutcome run();

 private:
  struct Verdict {
    std::vector<int> deviators;
    bool bottom_deviates = false;
    bool is_doubtful = false;

    bool is_equilibrium() const { return deviators.empty() && !is_doubtful; }
  };

  bool is_tracing() const { return count(outcome_.trace) < trace_capacity(problem_); }
  bool is_gap_closed() const;
  bool is_traced_tie(double cost) const;
  void raise_bound(double cost);
  Verdict judge(const Point& point, bool asks_everyone);
  void record(const Point& vertex, const Verdict& verdict);
  void try_replies(Point point);
  void accept(const Point& point);
  void report();
  RankedOutcome conclude(bool has_ended);

  const Problem& problem_;
  SearchOptions options_;
  Limits& limits_;
  GapMeasure measure_;
  std::vector<Follower> followers_;
  Ranking ranking_;
  RankedOutcome outcome_;
  History history_;
  bool is_bound_final_ = false;
  bool has_doubts_ = false;
};

}  // namespace stackelberg::kth_best
