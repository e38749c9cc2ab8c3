// Undoes the ways in which one game can be written: limits as rows, defined variables, and one
// follower for many. The equilibria stay the same, and variables keep their numbers.
#pragma once

#include <vector>

#include "reformulation/defined_variables.hpp"
#include "reformulation/game.hpp"

namespace stackelberg::reformulation {

class Simplification {
 public:
  /// Changes the game.
  explicit Simplification(Game& game);

  /// Fills in the variables that have left the game.
  void restore(Point& point) const;

 private:
  void remove_fixed_variables(Game& game);
  void remove_defined_variables(Game& game);

  std::vector<Definition> definitions_;
};

}  // namespace stackelberg::reformulation
