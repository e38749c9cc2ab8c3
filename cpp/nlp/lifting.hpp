// Takes the kinks out of formulas, by giving each a variable t and two rows:
//
//     max(a, b)   t - a >= 0,  t - b >= 0
//     min(a, b)   a - t >= 0,  b - t >= 0
//     |a|         as max(a, -a)
//
// What is left is smooth, and equals the original wherever one row of each pair is tight.
#pragma once

#include <vector>

#include "problem/formula.hpp"

namespace stackelberg::nlp {

constexpr bool is_kink(Operation operation) {
  return operation == Operation::abs || operation == Operation::minimum ||
         operation == Operation::maximum;
}

/// The absolute values, minima and maxima in some formulas that the sorted variables move.
/// Inner ones come first.
std::vector<int> find_kinks(const Tape& tape, const std::vector<Formula>& formulas,
                            const std::vector<int>& variables);

struct Lifting {
  /// Its one player has the given variables, which come first, and then those of the kinks, which
  /// come last. Its rows are the given ones, and then each kink's two.
  Problem problem;
  std::vector<int> source;  ///< The original index of each variable that is not a kink's.
};

/// `formulas` are the cost and then the `rows` of `problem`, on `tape`.
Lifting lift(const Problem& problem, const Tape& tape, const std::vector<Formula>& formulas,
             const std::vector<int>& variables, const std::vector<int>& rows);

}  // namespace stackelberg::nlp
