// Price takers on a trip need no KKT conditions. One with few undominated paths chooses from a
// menu, and any other takes whole arcs. Either way the products are a binary times a bounded price.
//
// A price gets a cap M where raising it further changes nothing. Suppose that
//   - every follower that has the price is on a trip, and no arc gets cheaper as it rises;
//   - the leader's cost has it only on the arcs that get dearer, or alone and not falling with it;
//   - lowering it breaks none of the leader's rows; and
//   - above M, no reply that matters takes an arc that gets dearer.
// Then each follower's least cost is constant above M, and so at M too. The replies of a plan above
// M stay best ones as the price falls to M, and the leader is no worse off. Other equilibria are
// lost, but not the optimal value.
#pragma once

#include <optional>
#include <vector>

#include "base/limits.hpp"
#include "reformulation/menu.hpp"
#include "reformulation/single_level.hpp"
#include "reformulation/trip.hpp"

namespace stackelberg::reformulation {

class Menus {
 public:
  /// Lowers the upper bounds of the game's prices to their caps.
  Menus(Game& game, Limits& limits);

  const std::optional<PriceTaker>& taker(int follower) const { return takers_[follower]; }
  /// They hold the leader's favourite best reply to every decision. Empty if they are not known.
  const std::vector<Reply>& replies(int follower) const;

  /// Whether `add` can stand in for the follower's KKT conditions. Its variables need no columns.
  bool covers(int follower) const {
    return travellers_[follower] && travellers_[follower]->is_covered;
  }
  /// Adds columns, rows and readouts, once the leader's variables have their columns. Returns the
  /// terms of the leader's cost that have a variable of the follower, as linear in the columns.
  Quadratic add(const Game& game, int follower, SingleLevel& level) const;

 private:
  struct Traveller {
    Trip trip;  ///< Only the arcs that can matter.
    std::vector<double> headroom;
    Menu menu;  ///< It has no replies if they are too many, and no ranges if those are.
    bool is_covered = false;
  };

  static void drop_arcs(Traveller& traveller, const Game& game);
  static void list_paths(Traveller& traveller, const Game& game, Limits& limits);
  static bool has_moderate_prices(const Traveller& traveller, const Game& game);
  void cap_prices(Game& game) const;

  std::vector<std::optional<PriceTaker>> takers_;
  std::vector<std::optional<Traveller>> travellers_;
};

}  // namespace stackelberg::reformulation
