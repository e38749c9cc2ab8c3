// A follower who packs items into knapsacks, while the leader takes items away.
//
// A good reply to a fractional decision is then found greedily. Its cut is lifted with the items
// that would fit in place of one that is taken (Fischetti, Ljubić, Monaci and Sinnl 2019).
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "tree/reply_parts.hpp"

namespace stackelberg::tree {

inline constexpr int no_literal = -1;

struct Packing {
  struct Item {
    double worth;  ///< Of a unit.
    double most;   ///< Units.
    bool is_whole;
    int literal;                ///< It takes the item away.
    std::vector<double> sizes;  ///< Of a unit, by knapsack. None is negative.

    bool fits(const std::vector<double>& room) const;
  };

  std::vector<Item> items;
  std::vector<double> capacities;
  double value = 0;  ///< The stake when nothing is packed.

  /// None unless each variable is droppable, and each gate takes one away.
  static std::optional<Packing> of(const ReplyParts& parts, const Quadratic& stake);
};

/// Pairs of literals. Some best decision has the second wherever it has the first, since that
/// takes away a better item at no higher price. `master` has the leader's rows and cost, by place.
std::vector<std::pair<int, int>> dominance_of(const Packing& packing, const Problem& master);

class GreedyReplies final : public Separator {
 public:
  explicit GreedyReplies(const Packing& packing);

  std::optional<StakeBound> highest(const Levels& levels, double floor) override;

 private:
  /// Packs the items in order, but for one. Returns their worth at the levels.
  double pack(int skipped);
  void lift(StakeBound& bound);

  const Packing& packing_;
  std::vector<double> bulks_;  ///< By item: its share of all knapsacks.
  std::vector<double> levels_;
  std::vector<std::pair<double, int>> order_;
  std::vector<double> amounts_;
  std::vector<double> room_;
};

}  // namespace stackelberg::tree
