// Makes a problem linear if each of its products has an integer factor, and bounds on both.
//
// For b in {l, l + 1} and v in [L, U], the four inequalities of McCormick (1976),
//
//     (b - l) (v - L) >= 0,   (b - l) (U - v) >= 0,
//     (l + 1 - b) (v - L) >= 0,   (l + 1 - b) (U - v) >= 0,
//
// are linear in w = b v, and leave w no other value. A wider integer is written in binary digits.
//
// Whoever deviates must take w along. So w and its rows belong to the player whose formula has the
// product or, if its family has neither factor, to the nearest player above whose family has one.
// A copy that is already in that family serves as well, but siblings who both move a factor each
// have their own. The rows imply L <= v <= U, so the bounds are those that take no choice from the
// owner (player_bounds.hpp). Digits belong to an owner of their integer, so that no continuous
// follower becomes an integer one.
#pragma once

#include <cstdint>
#include <optional>

#include "problem/outcome.hpp"
#include "problem/problem.hpp"

namespace stackelberg::reformulation {

/// The terms of a follower's cost with no variable of its family. They change none of its choices.
enum class ForeignTerms : std::uint8_t { dropped, kept };

/// A linear problem with the same equilibria. Variables and rows keep their numbers, new ones
/// follow them, and `start` is extended to those. Fixed variables count as numbers.
std::optional<Problem> without_binary_products(const Problem& problem,
                                               ForeignTerms foreign = ForeignTerms::dropped);

/// An outcome of that linear problem, without the new variables.
Outcome in_variables_of(const Problem& problem, Outcome outcome);

/// What `without_binary_products` does to a problem, or why it cannot be done.
struct ProductSurvey {
  enum class Fault : std::uint8_t {
    none,
    dual_values,
    curved_cost,         ///< Of the player `index`.
    curved_row,          ///< The row `index`.
    continuous_factors,  ///< The variables `index` and `partner`.
    missing_bound,       ///< On the variable `index`, which multiplies `partner`.
    vast_bound,          ///< The same, if the bound is too large to compute with.
  };

  Fault fault = Fault::none;
  int index = 0;
  int partner = 0;
  int products = 0;           ///< The pairs of variables that are multiplied.
  int expanded_integers = 0;  ///< Those that are written in digits.
};

ProductSurvey survey_products(const Problem& problem, ForeignTerms foreign);

}  // namespace stackelberg::reformulation
