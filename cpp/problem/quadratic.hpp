// A formula of degree two at most, multiplied out.
#pragma once

#include <optional>
#include <vector>

#include "base/tolerances.hpp"
#include "problem/problem.hpp"

namespace stackelberg {

/// value * x[first] * x[second], with first <= second.
struct Monomial {
  int first;
  int second;
  double value;
};

/// Once tidied, its terms are sorted, each occurs once, and none is zero.
struct Quadratic {
  double constant = 0;
  SparseVector linear;
  std::vector<Monomial> products;

  bool is_linear() const { return products.empty(); }
  double at(const Point& point) const;
  /// Sorted.
  std::vector<int> variables() const;

  void add_product(int one, int other, double value);
  void add(const Quadratic& other, double weight);
  /// Both must be linear.
  void add_product(const Quadratic& one, const Quadratic& other, double weight);
  /// Merges like terms, and drops those that cancel.
  void tidy();
};

/// The slope in each of some sorted variables: a linear formula for each.
std::vector<Quadratic> gradient(const Quadratic& formula, const std::vector<int>& variables);

/// Replaces each variable that has a definition. A definition with products must not meet one.
Quadratic substitute(const Quadratic& formula, const std::vector<const Quadratic*>& definitions);

}  // namespace stackelberg
