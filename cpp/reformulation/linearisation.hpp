// Gives each square and each product of a formula a column of its own, which leaves it linear.
//
// Products that share a factor become one: tax * y1 + 2 tax * y2 is tax times the column y1 + 2 y2.
#pragma once

#include <map>
#include <tuple>
#include <utility>
#include <vector>

#include "reformulation/single_level.hpp"

namespace stackelberg::reformulation {

/// What is left to branch on. Multipliers are the worst factors, as they seldom have bounds.
struct Difficulty {
  bool has_multiplier;
  int factors;
  int products;

  bool operator<(const Difficulty& other) const {
    return std::tie(has_multiplier, factors, products) <
           std::tie(other.has_multiplier, other.factors, other.products);
  }
};

class Lineariser {
 public:
  /// `is_leaders` covers the columns that are variables of the game, which come first.
  Lineariser(SingleLevel& single, std::vector<bool> is_leaders)
      : single_(single), is_leaders_(std::move(is_leaders)) {}

  /// `strain` is 1 if only a high value does harm, -1 if only a low one, and 0 if either may. Only
  /// then can a square's column be allowed to exceed it.
  Quadratic linearise(const Quadratic& formula, double strain);
  Difficulty difficulty(const Quadratic& formula, double strain) const;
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
