// Splits a player's problem into parts that share no variable of its own.
//
// Sums are opened through factors that the player cannot change, and through an exponential that
// is all there is, since neither moves a minimum. Ten searches in one variable each are far
// cheaper and surer than one in ten.
#pragma once

#include <vector>

#include "problem/formula.hpp"

namespace stackelberg {

struct Part {
  std::vector<int> variables;  ///< Sorted.
  Formula cost;
  std::vector<int> rows;
};

struct Separation {
  Tape tape;  ///< The problem's, then the products that the parts' costs need.
  /// The rows without a variable of the player come last, as a part with none, if there are any.
  std::vector<Part> parts;
};

Separation separate(const Problem& problem, int player);

}  // namespace stackelberg
