// L L' = P M P' for a matrix M that is summed from sparse terms.
//
// The storage is dense, but elimination skips zeros, and P puts the variables with the fewest
// neighbours first. So a slack that stands in one or two rows costs no more than those rows.
#pragma once

#include <vector>

#include "base/sparse.hpp"
#include "nlp/program.hpp"

namespace stackelberg::nlp {

class OrderedCholesky {
 public:
  OrderedCholesky() = default;
  /// M will be the symmetric `base` plus multiples of the outer products of `rows`.
  OrderedCholesky(const SparseRows& base, const SparseRows& rows);

  /// Of base + diagonal + sum_i weights_i row_i row_i'. False unless each pivot is above `least`
  /// times its entry of that matrix, and past the limits.
  bool factorise(const std::vector<double>& diagonal, const std::vector<double>& weights,
                 double least, Limits& limits);
  /// Adds to one row's weight, or takes from it. False, with the factors spoilt, if that would
  /// cancel most digits of a pivot.
  bool reweigh(int row, double change);
  /// Replaces a vector by M^-1 times it.
  void solve(std::vector<double>& vector);

 private:
  void assemble(const std::vector<double>& diagonal, const std::vector<double>& weights);
  void eliminate(int column);

  std::vector<int> places_;  ///< By variable.
  // In places, and sorted by them.
  SparseRows base_;
  SparseRows rows_;
  Matrix lower_;
  Vector work_;
};

}  // namespace stackelberg::nlp
