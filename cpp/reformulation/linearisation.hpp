// Gives each square and each product of a formula a column of its own, which leaves it linear.
//
// Products that share a factor become one: tax * y1 + 2 tax * y2 is tax times the column y1 + 2 y2.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "reformulation/single_level.hpp"

namespace stackelberg::reformulation {

class Lineariser {
 public:
  /// `is_leaders` is by column, and need not cover the later ones.
  Lineariser(SingleLevel& single, std::vector<bool> is_leaders)
      : single_(single), is_leaders_(std::move(is_leaders)) {}

  /// `strain` is 1 if only a high value does harm, -1 if only a low one, and 0 if either may. Only
  /// then can a square's column be allowed to exceed it.
  Quadratic linearise(const Quadratic& formula, double strain);
  /// How many factors would need branching, and in how many terms.
  std::pair<int, int> difficulty(const Quadratic& formula, double strain) const;
  /// What follows is implied by what has gone before.
  void begin_implied() { is_implied_ = true; }

 private:
  std::map<int, SparseVector> by_factor(const std::vector<Monomial>& products) const;
  /// A column, and the multiple of it that the terms are.
  Entry sum_of(SparseVector terms);
  int square_of(int base);
  int product_of(int factor, int partner);

  SingleLevel& single_;
  std::vector<bool> is_leaders_;
  bool is_implied_ = false;
  std::map<std::vector<std::pair<int, double>>, int> sums_;
  std::map<int, int> squares_;
  std::map<std::pair<int, int>, int> products_;
};

}  // namespace stackelberg::reformulation
