// The dual active-set method for strictly convex quadratic programs (Goldfarb and Idnani 1983).
//
//     minimise  x'U'Ux / 2 + gradient.x   subject to   lower <= (normals'x, x) <= upper.
//
// It starts at the unconstrained minimum and adds violated constraints, keeping J = U^-1 Q and the
// triangle R with J'N = (R, 0) for the active normals N.
#pragma once

#include <vector>

#include "nlp/program.hpp"

namespace stackelberg::nlp {

/// Constraints are numbered with the rows first, then the variables.
struct QuadraticProgram {
  Matrix factor;  ///< U.
  Vector gradient;
  Matrix normals;
  Vector lower;
  Vector upper;
  Vector slack;  ///< The excess that each constraint forgives.

  /// Sets the constraints to those on a step from the sample.
  void linearise(const Program& program, const Sample& sample, const Slopes& slopes);
};

class QuadraticSolver {
 public:
  /// False if the constraints conflict, or the limits are reached.
  bool solve(const QuadraticProgram& program, Limits& limits);

  const Vector& solution() const { return solution_; }
  /// U'Ux + gradient is the sum of multiplier times normal: positive at a lower bound.
  const Vector& multipliers() const { return multipliers_; }

 private:
  struct Active {
    int index = -1;
    double sign = 0;
    double multiplier = 0;
  };

  Active most_violated(const QuadraticProgram& program) const;
  double shortfall(const QuadraticProgram& program, const Active& constraint) const;
  bool enforce(const QuadraticProgram& program, Active constraint);
  void add(const Active& constraint);
  void drop(int place);
  /// Turns columns `column` and `column + 1` of J so that `second` becomes zero.
  void rotate(int column, double& first, double& second, double& cosine, double& sine);

  Vector solution_;
  Vector multipliers_;
  Vector norms_;
  Matrix basis_;     ///< J.
  Matrix triangle_;  ///< R.
  Vector image_;     ///< J' times the entering normal.
  Vector dual_step_;
  std::vector<Active> active_;
  std::vector<char> is_settled_;
};

}  // namespace stackelberg::nlp
