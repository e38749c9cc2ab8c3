// Writes the convex parts of a quadratic form as sums of squares.
//
// Each connected part of the form is taken whole or not at all. One that is a diagonal plus one
// square, as a Cournot market's is, stays that sparse. Any other is factorised as L D L'.
#pragma once

#include <vector>

#include "problem/quadratic.hpp"

namespace stackelberg::reformulation {

/// weight * (terms.x)^2, with a positive weight.
struct WeightedSquare {
  double weight;
  SparseVector terms;
};

struct SquaresAndRest {
  std::vector<WeightedSquare> squares;
  std::vector<Monomial> rest;       ///< The parts that are not convex.
  bool is_nearly_singular = false;  ///< Some part is, and by more than its rounding.
};

SquaresAndRest as_squares(const std::vector<Monomial>& products);

}  // namespace stackelberg::reformulation
