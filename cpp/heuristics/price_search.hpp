// Plans for a leader whose followers are all price takers, by iterated local search.
//
// The best prices leave followers exactly indifferent, so both moves land on such ties: one price
// goes to its best breakpoint, or all go to the optimum of the pattern of replies that is held. A
// kick makes one follower take another reply, or lets a few go. A worse local optimum is accepted
// now and then, as in simulated annealing, and a trail that finds nothing new is given up.
#pragma once

#include <cstdint>
#include <optional>

#include "base/random.hpp"
#include "heuristics/market.hpp"
#include "heuristics/pattern_program.hpp"
#include "heuristics/price_line.hpp"
#include "reformulation/menus.hpp"

namespace stackelberg::heuristics {

class PriceSearch {
 public:
  /// All followers take prices, and the leader's own variables, rows and cost make an LP.
  static bool applies(const reformulation::Game& game, const reformulation::Menus& menus);

  /// The game is as `menus` left it.
  PriceSearch(const reformulation::Game& game, const reformulation::Menus& menus,
              std::uint64_t seed);

  /// Goes on for so much more work, of which a core does some ten million a second. The last
  /// descent is finished unless the limits are reached. True if the plan has improved.
  bool run(std::int64_t work, Limits& limits);
  /// Goes on from the leader's decision in a point of the game, which must meet the leader's rows.
  void adopt(const Point& point, Limits& limits);

  /// The best equilibrium so far, as a point of the game, or empty.
  const Point& plan() const { return plan_; }
  /// The leader's.
  double cost() const { return best_.cost; }
  /// It has made few trails yet, or has gained in the last two thirds of its work.
  bool is_promising() const;

 private:
  void begin_at(const Point& prices, Limits& limits);
  void begin_trail(Limits& limits);
  void begin_anywhere(Limits& limits);
  bool kick(Limits& limits);
  int draw_reply(int follower, Limits& limits);
  void settle(double threshold, Limits& limits);
  bool confirm_pattern(Limits& limits);
  void descend(Limits& limits);
  void sweep();
  Interval room_for(int price) const;
  void record(Limits& limits);
  void forget_if_crowded();
  double scale() const;

  std::vector<int> variables_;  ///< The leader's.
  int point_size_;
  Market market_;
  lp::LinearProgram region_;  ///< The leader's rows, with finite bounds.
  std::vector<SparseVector> rows_of_;
  PriceLine line_;
  Random random_;
  Pattern current_;
  Pattern best_;
  Point plan_;
  std::int64_t work_at_best_ = 0;
  int trails_ = 0;
  double trail_low_ = infinity;
  int idle_kicks_ = 0;
};

}  // namespace stackelberg::heuristics
