// An opposed leader's problem in its own variables and its stake, which cuts hold up (cuts.hpp).
// The threads of a search share one.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "reformulation/techniques.hpp"
#include "tree/incumbent.hpp"
#include "tree/packing.hpp"

namespace stackelberg::tree {

/// The followers' reply to a decision.
struct Answer {
  enum class Kind : std::uint8_t { best, good_enough, no_room, none, unknown };

  Kind kind = Kind::unknown;
  Point point;  ///< Of the whole problem, with the decision.
};

/// It may stop at any reply that brings the stake up to `enough`. Safe to call from any thread.
using Oracle = std::function<Answer(const Point& point, double enough, Limits& limits)>;

class Duel {
 public:
  /// The game and the opposition must outlive it.
  Duel(const reformulation::Game& game, const reformulation::Opposition& opposition,
       ReplyParts parts, Oracle oracle, reformulation::Techniques techniques);

  /// Bounds the leader's own cost and its stake from below. The search needs both.
  bool find_floors(Limits& limits);
  /// Sends a decision to the followers, keeps their reply, and offers it if it is their best and
  /// the leader's cost is below the cutoff. Returns a lower bound on that cost, or NaN.
  double rate(const Point& decision, Incumbent& incumbent, Limits& limits);
  /// The hard part is to leave the followers any reply, which a relaxation with their rows sees.
  bool is_hopeless() const { return is_hopeless_; }
  /// Adds the replies that the pool does not have yet.
  void update(ReplyPool& pool);

  /// The leader's variables by place, and then one for the stake.
  const Problem& master() const { return master_; }
  int stake_column() const { return master_.variable_count() - 1; }
  double stake_unit() const { return stake_unit_; }
  double least_stake() const { return least_stake_; }
  double least_own_cost() const { return least_own_cost_; }
  double own_cost(const Point& decision) const;
  const std::vector<int>& links() const { return parts_.links(); }
  void read_levels(const Point& decision, Levels& levels) const;
  Point decision_in(const Point& point) const;
  const std::optional<Packing>& packing() const { return packing_; }
  const std::vector<std::pair<int, int>>& dominance() const { return dominance_; }
  reformulation::Techniques techniques() const { return techniques_; }
  /// The whole problem's point that belongs to the last decision accepted.
  const Point& best_point() const { return best_point_; }

 private:
  void add_leader();
  void add_stake();
  Point point_with(const Point& decision) const;
  void keep(KnownReply reply);

  const reformulation::Game& game_;
  const reformulation::Opposition& opposition_;
  ReplyParts parts_;
  Oracle oracle_;
  reformulation::Techniques techniques_;
  Problem master_;
  double stake_unit_ = 1;
  double least_stake_ = -infinity;
  double least_own_cost_ = -infinity;
  std::optional<Packing> packing_;
  std::vector<std::pair<int, int>> dominance_;

  std::mutex mutex_;
  std::vector<KnownReply> replies_;
  int refusals_ = 0;  ///< Those among them that say that there is no reply.
  std::atomic<bool> is_hopeless_{false};
  Point best_point_;
};

}  // namespace stackelberg::tree
