// An attack that makes an item worthless does as much as one that takes it away.
//
// Say a follower's variable y in [0, U] gains it something only while one binary of the leader is
// open, as in worth * (1 - x) * y, and that taking y to 0 strains no row. Then some best reply has
// y = 0 whenever that switch is closed. So the gate y <= U (1 - x) may stand for the product, and
// an opposed leader's cost stays the same at every decision.
#pragma once

#include <map>

#include "reformulation/opposition.hpp"

namespace stackelberg::reformulation {

class WorthlessItems {
 public:
  /// Puts gates in place of such products, in the game and in the stake. Needs two levels.
  WorthlessItems(Game& game, Opposition& opposition);

  /// Makes a reply in the game as it was into one that passes the gates, and is no worse.
  void drop(Point& point) const;

 private:
  struct Item {
    int binary;
    double closed;  ///< The binary's value at which it is worthless.
    double open;
  };

  void find_in(const Game& game, const Agent& agent);
  static Constraint gate_of(const Game& game, int variable, const Item& item);
  /// With the switch of each item open in its product.
  Quadratic opened(const Quadratic& formula) const;

  std::map<int, Item> items_;  ///< By variable.
};

}  // namespace stackelberg::reformulation
