// A problem's costs and rows as formulas of degree two, with its fixed variables put in as numbers.
#pragma once

#include <optional>
#include <vector>

#include "problem/expansion.hpp"
#include "reformulation/game.hpp"

namespace stackelberg::reformulation {

/// A player's cost, less the nonlinear terms that have no variable of its family.
Formula family_cost_formula(const Problem& problem, int player);

/// A variable is fixed if its bounds are equal. The problem must outlive this.
class MultipliedOut {
 public:
  explicit MultipliedOut(const Problem& problem);
  MultipliedOut(const MultipliedOut&) = delete;
  MultipliedOut& operator=(const MultipliedOut&) = delete;

  /// Each is none if its degree is higher, or if it is not defined at the fixed values.
  std::optional<Constraint> row(int number);
  std::optional<Quadratic> cost(int player);
  /// Only the terms that have a variable of the player's family.
  std::optional<Quadratic> family_cost(int player);

 private:
  std::optional<Quadratic> multiply_out(const Formula& formula);

  const Problem& problem_;
  Tape folded_;  ///< Node for node the problem's, but constant wherever only fixed variables enter.
  Expansion expansion_;
};

}  // namespace stackelberg::reformulation
