#include "reformulation/positions.hpp"

#include <algorithm>
#include <cmath>

namespace stackelberg::reformulation {
namespace {

constexpr Interval rising{1, 1};
constexpr Interval falling{-1, -1};
constexpr Interval either_way{-1, 1};

bool is_number(Interval range) { return range.lower == range.upper; }

Interval larger_of(Interval one, Interval other) {
  return {std::max(one.lower, other.lower), std::max(one.upper, other.upper)};
}

std::optional<Interval> combined_range(Operation operation, Interval left, Interval right) {
  if (is_number(left) && is_number(right)) {
    const double value = apply(operation, left.lower, right.lower);
    return std::isfinite(value) ? std::optional(Interval{value, value}) : std::nullopt;
  }
  switch (operation) {
    case Operation::add:
      return left + right;
    case Operation::subtract:
      return left + falling * right;
    case Operation::negate:
      return falling * left;
    case Operation::multiply:
      return left * right;
    case Operation::divide:
      if (!is_number(right) || right.lower == 0) return std::nullopt;
      return left * Interval{1 / right.lower, 1 / right.lower};
    case Operation::power:
      if (!is_number(right) || (right.lower != 1 && right.lower != 2)) return std::nullopt;
      return right.lower == 1 ? left : squared(left);
    case Operation::maximum:
      return larger_of(left, right);
    case Operation::minimum:
      return falling * larger_of(falling * left, falling * right);
    case Operation::abs:
      return larger_of(larger_of(left, falling * left), {0, 0});
    default:
      return std::nullopt;
  }
}

/// Adds what follows for an operand from its user's position, given the range of the slope.
void inherit(Position user, Interval slope, Position& operand) {
  const bool rises = slope.upper > 0;
  const bool falls = slope.lower < 0;
  operand.harms_by_rising |= (rises && user.harms_by_rising) || (falls && user.harms_by_falling);
  operand.harms_by_falling |= (rises && user.harms_by_falling) || (falls && user.harms_by_rising);
  operand.is_multiplied |= user.is_multiplied;
}

bool is_convex_position(Operation kink, Position position) {
  return kink == Operation::minimum ? !position.harms_by_rising : !position.harms_by_falling;
}

/// Its variable is held only by its rows, whatever the formulas above make of it.
Position in_own_rows(Operation kink) {
  return {kink != Operation::minimum, kink == Operation::minimum, false};
}

}  // namespace

RangedTape::RangedTape(const Problem& problem) {
  for (const TapeNode& node : problem.tape) {
    ranges_.push_back(range_of(problem, node));
    tape_.push_back(is_kink(node.operation) && ranges_.back() ? decided(node) : node);
  }
}

std::optional<Interval> RangedTape::range_of(const Problem& problem, const TapeNode& node) const {
  if (node.operation == Operation::constant) return Interval{node.number, node.number};
  if (node.operation == Operation::variable) {
    const Interval bounds{problem.lower[node.left], problem.upper[node.left]};
    return bounds.width() >= 0 ? std::optional(bounds) : std::nullopt;
  }
  const std::optional<Interval>& left = ranges_[node.left];
  const std::optional<Interval> right = node.right == no_node ? Interval{} : ranges_[node.right];
  return left && right ? combined_range(node.operation, *left, *right) : std::nullopt;
}

TapeNode RangedTape::decided(const TapeNode& kink) const {
  const Interval left = known_range(kink.left);
  if (kink.operation == Operation::abs) {
    if (left.lower >= 0) return tape_[kink.left];
    return left.upper <= 0 ? TapeNode{Operation::negate, kink.left} : kink;
  }
  const Interval right = known_range(kink.right);
  const bool is_maximum = kink.operation == Operation::maximum;
  if (left.lower >= right.upper) return tape_[is_maximum ? kink.left : kink.right];
  if (right.lower >= left.upper) return tape_[is_maximum ? kink.right : kink.left];
  return kink;
}

bool RangedTape::place(const Formula& formula, Position position,
                       std::map<int, Position>& positions) const {
  for (const auto& [node, weight] : formula.nodes) {
    if (!ranges_[node]) return false;
    inherit(position, {weight, weight}, positions[node]);
  }
  return true;
}

// From the last node to the first, so that a shared one has heard from all its users.
bool RangedTape::spread(std::map<int, Position>& positions) const {
  for (auto at = positions.end(); at != positions.begin();) {
    const auto& [index, position] = *--at;
    const TapeNode& node = tape_[index];
    if (is_kink(node.operation) && !is_convex_position(node.operation, position)) return false;
    hand_on(node, is_kink(node.operation) ? in_own_rows(node.operation) : position, positions);
  }
  return true;
}

void RangedTape::hand_on(const TapeNode& node, Position position,
                         std::map<int, Position>& positions) const {
  if (operand_count(node.operation) == 0) return;
  const Interval left = known_range(node.left);
  const Interval right = node.right == no_node ? Interval{} : known_range(node.right);
  const auto hand = [&](Interval left_slope, Interval right_slope) {
    inherit(position, left_slope, positions[node.left]);
    if (node.right != no_node) inherit(position, right_slope, positions[node.right]);
  };
  switch (node.operation) {
    case Operation::add:
    case Operation::minimum:
    case Operation::maximum:
      return hand(rising, rising);
    case Operation::subtract:
      return hand(rising, falling);
    case Operation::negate:
      return hand(falling, {});
    case Operation::multiply:
      position.is_multiplied |= !is_number(left) && !is_number(right);
      return hand(right, left);
    case Operation::divide:
      return hand(right, either_way);
    case Operation::power:
      position.is_multiplied = true;
      return hand(right.lower == 1 ? rising : right.lower == 2 ? left : either_way, either_way);
    default:
      return hand(either_way, either_way);
  }
}

}  // namespace stackelberg::reformulation
