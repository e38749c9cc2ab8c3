// How a player's lot depends on each node of its formulas, by the rules of monotone composition.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "nlp/lifting.hpp"
#include "problem/formula.hpp"
#include "problem/interval.hpp"

namespace stackelberg::reformulation {

using nlp::is_kink;

struct Position {
  bool harms_by_rising = false;  ///< A larger value may raise a cost, or break a row.
  bool harms_by_falling = false;
  bool is_multiplied = false;  ///< It is in a product or a square, with no kink in between.
};

/// A problem's tape, with the range of each node within the variables' bounds.
class RangedTape {
 public:
  /// Node for node the problem's, but a kink whose side the bounds decide is that side.
  explicit RangedTape(const Problem& problem);

  const Tape& tape() const { return tape_; }
  /// None unless the node is made of kinks and polynomials in the variables that are not fixed.
  const std::optional<Interval>& range(int node) const { return ranges_[node]; }
  /// Adds a formula's terms to `positions`, by node. False if one of them has no range.
  bool place(const Formula& formula, Position position, std::map<int, Position>& positions) const;
  /// Hands those on to all the nodes below. False if a kink is in no convex position.
  bool spread(std::map<int, Position>& positions) const;

 private:
  std::optional<Interval> range_of(const Problem& problem, const TapeNode& node) const;
  TapeNode decided(const TapeNode& kink) const;
  void hand_on(const TapeNode& node, Position position, std::map<int, Position>& positions) const;
  Interval known_range(int node) const { return ranges_[node].value_or(Interval{}); }

  Tape tape_;
  std::vector<std::optional<Interval>> ranges_;
};

}  // namespace stackelberg::reformulation
