// What is left of a reply at other decisions (Fischetti, Ljubić, Monaci and Sinnl 2019).
//
// A variable is *droppable* if taking it to one of its bounds, its rest, strains no row. Where that
// makes up for a closed switch, the reply loses only that variable's worth. A continuous follower
// loses no more than the gate's charge (reformulation/charges.hpp). Any other switch that could
// break the reply blocks all of it (Scaparra and Church 2008). So does any change that a player on
// the third level could notice.
#pragma once

#include <optional>
#include <vector>

#include "base/limits.hpp"
#include "reformulation/gates.hpp"
#include "reformulation/opposition.hpp"
#include "reformulation/techniques.hpp"
#include "tree/reply_pool.hpp"

namespace stackelberg::tree {

struct Drop {
  double way = 0;  ///< -1 or 1 towards its rest, and 0 if it is not droppable.
  double rest = 0;
  double worth = 0;  ///< To the stake, for each unit away from the rest. Positive.
};

class ReplyParts {
 public:
  /// None unless all that links the leader to its followers is binary. The arguments must outlive
  /// it.
  static std::optional<ReplyParts> of(const Problem& problem, const reformulation::Game& game,
                                      const reformulation::Opposition& opposition);

  /// Finds what it can of the charges.
  void charge(reformulation::Techniques techniques, Limits& limits);

  /// The leader's variables that matter to its followers or its stake, by place. Sorted.
  const std::vector<int>& links() const { return links_; }
  /// The followers on the second level, as one.
  const reformulation::GatedProgram& gated() const { return gated_; }
  const std::vector<Drop>& drops() const { return drops_; }
  int literal_of(const reformulation::Switch& lever) const;

  /// From a point with a decision and a feasible reply. Its value at that decision is the stake.
  KnownReply known_reply(const Point& point) const;
  /// For a decision with no reply. If the rows left no room, only an opened switch can help.
  KnownReply no_reply(const Point& point, bool lacks_room) const;

 private:
  ReplyParts(const reformulation::Game& game, const Quadratic& stake)
      : game_(&game), stake_(&stake) {}

  void find_drops();
  /// Raises the variables at rest as far as the open gates let them.
  Point filled(Point point) const;
  KnownReply analyse(const Point& point) const;
  void add_slopes(const Point& point, KnownReply& reply) const;
  void add_third_level(const Point& point, std::vector<int>& blockers) const;
  std::vector<int> blockers_of(const reformulation::Gate& gate, double excess,
                               const Point& point) const;
  std::vector<int> drops_for(const reformulation::Gate& gate, double excess,
                             const Point& point) const;
  double quantity_at(int quantity, const Point& point) const;
  bool holds(int literal, const Point& point) const;
  /// The literal of a link that does not hold at the point.
  int change_of(int variable, const Point& point) const;

  const reformulation::Game* game_;
  const Quadratic* stake_;
  reformulation::GatedProgram gated_;
  std::vector<SparseVector> columns_;
  std::vector<Interval> open_;
  std::vector<const reformulation::Agent*> third_level_;
  std::vector<bool> is_third_level_;  ///< By variable.
  std::vector<int> links_;
  std::vector<Drop> drops_;  ///< By column.
  bool is_linear_program_ = false;
  std::vector<double> charges_;  ///< By gate.
};

}  // namespace stackelberg::tree
