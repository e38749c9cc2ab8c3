// What is linear once the fixed variables are put in as numbers, as a price times a quantity is.
#pragma once

#include <optional>
#include <vector>

#include "problem/formula.hpp"
#include "problem/tangent.hpp"

namespace stackelberg {

/// A variable is fixed if its bounds are equal. The problem must outlive this.
class Straightener {
 public:
  explicit Straightener(const Problem& problem);

  /// Whether a node has at most degree one, or two, in the variables that are not fixed.
  bool is_straight(int node) const { return node == no_node || degrees_[node] <= 1; }
  bool is_quadratic(int node) const { return node == no_node || degrees_[node] <= 2; }
  /// In the variables that are not fixed.
  std::vector<Slope> slopes(const Formula& formula, const Point& point) const {
    return slopes_at(problem_.tape, formula, is_free_, point);
  }

  /// With no nodes left, and the same variables and rows. None if some cost or row is curved, or
  /// is not defined.
  std::optional<Problem> linear_problem() const;
  /// The same for one formula.
  std::optional<Formula> linear_form(const Formula& formula) const;

 private:
  const Problem& problem_;
  std::vector<bool> is_free_;
  Point origin_;              ///< Zero but for the fixed variables.
  std::vector<int> degrees_;  ///< By node.
};

/// Fixes, as in the point, every variable of a term that is not straight.
Problem with_curves_held(Problem problem, const Point& point);

}  // namespace stackelberg
