// Solves the followers' own problems at a decision of an opposed leader.
#pragma once

#include <functional>
#include <optional>

#include "problem/family.hpp"
#include "reformulation/opposition.hpp"
#include "reformulation/simplification.hpp"
#include "tree/duel.hpp"
#include "tree/search.hpp"

namespace stackelberg::exact {

/// Solves a family's problem, which may have products.
using NestedSolver = std::function<Outcome(const Problem&, const tree::SearchOptions&, Limits&)>;

class Replier {
 public:
  /// The arguments must outlive it.
  Replier(const Problem& problem, const reformulation::Simplification& simplification,
          const reformulation::Opposition& opposition, NestedSolver solve,
          reformulation::Techniques techniques);

  /// As a `tree::Oracle`. The point needs only the leader's variables that are left in the game.
  tree::Answer answer(Point point, double enough, Limits& limits) const;

 private:
  const reformulation::Simplification& simplification_;
  const reformulation::Opposition& opposition_;
  NestedSolver solve_;
  reformulation::Techniques techniques_;
  std::vector<Family> families_;
  double weight_ = 0;  ///< Of the only family's cost in the stake. Zero if it has no one weight.
};

}  // namespace stackelberg::exact
