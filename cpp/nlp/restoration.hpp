// Moves a point onto a program's rows by short Newton steps, whatever its cost.
#pragma once

#include "base/limits.hpp"
#include "nlp/program.hpp"
#include "nlp/quadratic.hpp"

namespace stackelberg::nlp {

class Restoration {
 public:
  /// Takes an evaluated sample. If it cannot be made feasible, it ends at a least violation.
  bool run(Program& program, Sample& sample, Limits& limits);

 private:
  bool shortest_step(const Program& program, const Sample& sample, Limits& limits);
  bool least_squares_step(const Program& program, const Sample& sample, Limits& limits);

  QuadraticProgram quadratic_;
  QuadraticSolver solver_;
  Slopes slopes_;
  Sample trial_;
  Vector reach_;
  Matrix hessian_;
};

}  // namespace stackelberg::nlp
