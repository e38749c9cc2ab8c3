#pragma once

#include <cmath>

#include "base/random.hpp"
#include "base/tolerances.hpp"
#include "problem/problem.hpp"

namespace stackelberg {

/// The family of Calvete, Galé and Mateo (2008), with `size` rows and variables for each player.
inline Problem random_linear(int size) {
  Random random(1);
  const auto draw = [&](double least) {
    SparseVector terms;
    for (int column = 0; column < 2 * size; ++column)
      terms.push_back({column, random.uniform(least, 10)});
    return terms;
  };
  Problem problem;
  problem.players.resize(2);
  problem.players.front().followers = {1};
  for (Player& player : problem.players) {
    for (int own = 0; own < size; ++own)
      player.variables.push_back(problem.add_variable(0, infinity));
    player.cost = draw(-10);
  }
  for (int row = 0; row < size; ++row) {
    const SparseVector terms = draw(row == 0 ? 0 : -10);
    double limit = 0;
    for (const Entry& term : terms) limit += std::abs(term.value);
    problem.add_row(1, terms, -infinity, limit);
  }
  return problem;
}

}  // namespace stackelberg
