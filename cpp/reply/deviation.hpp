// Whether the head of a linear family gains by leaving a point, judged by the step that it takes.
//
// The family's problem is solved in the step w from the point, where a row a.y <= b reads a.w <= s
// for its slack s. All that stays put drops out, so neither a penalty on a large shortage nor a
// big-M on another player's choice can hide a cent. The gain is -c.w. Its doubt is the rounding in
// that sum and, if the step jumps to other whole numbers or to another reply of a bottom player,
// the error in each slack that stops it times that slack's multiplier.
#pragma once

#include <functional>

#include "problem/outcome.hpp"
#include "problem/problem.hpp"

namespace stackelberg {

/// Solves a family's own problem.
using FamilySolver = std::function<Outcome(const Problem&)>;

struct Deviation {
  double gain = 0;  ///< Infinite if it has no limit.
  double doubt = 0;
  Point reply;           ///< Where the step leads. Empty if there is none, or no best one.
  bool is_known = true;  ///< The family's problem was solved to the end.

  bool is_gain() const { return gain > doubt; }
};

/// The relative errors that a point's values may have.
struct Precision {
  double tight;  ///< A gain from a slack that this explains is forgiven.
  double slack;  ///< What is taken off a gain for the larger slacks.
};
inline constexpr Precision search_precision{tolerance::least_margin, tolerance::vertex};
inline constexpr Precision plan_precision{tolerance::regret, tolerance::regret};

/// The last problem handed to `solve` has the family's variables and rows, in their order.
Deviation find_deviation(const Problem& family, const Point& point, Precision precision,
                         const FamilySolver& solve, Limits& limits);

}  // namespace stackelberg
