// The convex quadratic model of a program around a sample, whose minimum is an SQP step.
//
// The Hessian of the Lagrangian need be positive only along the active constraints. Adding the
// squares of their residuals makes it so everywhere and leaves the step alone; only when that fails
// is the diagonal shifted. A program without a Hessian gets a damped BFGS one (Powell 1978).
#pragma once

#include "nlp/program.hpp"
#include "nlp/quadratic.hpp"

namespace stackelberg::nlp {

class LocalModel {
 public:
  /// Forgets multipliers and curvature.
  void reset(const Program& program);
  /// False if the slopes are not finite.
  bool build(Program& program, const Sample& sample, Limits& limits);

  /// False if the linearised rows conflict.
  bool minimise(Limits& limits);
  /// The same, after bending the rows to pass through a trial: a second-order correction.
  bool correct(const Sample& sample, const Sample& trial, Vector& step, Limits& limits);

  const Vector& step() const { return step_; }
  const Vector& multipliers() const { return multipliers_; }
  const Slopes& slopes() const { return slopes_; }
  /// The curvature was the program's own, and positive.
  bool is_faithful() const { return is_faithful_; }
  /// Whether no direction from the sample keeps the cost level. Call at a minimum.
  bool is_strict(Program& program, Limits& limits);
  /// How much the cost changes, to second order, over a step of the variables' reach.
  double cost_scale() const { return cost_scale_; }
  /// The same, without the curvature of variables that are pressed against a limit. At the foot of
  /// a square root it is vast, and says nothing of a long step.
  double cost_scale_at_rest() const;
  /// Lets directions without curvature take longer steps.
  void embolden() { least_curvature_ = std::max(1e-9, least_curvature_ / 100); }

 private:
  void update_curvature(const Sample& sample);
  void scale_curvature();
  void stiffen_active_constraints(double stiffness, Limits& limits);
  bool factorise(Limits& limits);

  QuadraticProgram quadratic_;
  QuadraticSolver solver_;
  Slopes slopes_;
  Slopes previous_slopes_;
  Vector previous_point_;
  Vector step_;
  Vector multipliers_;
  Vector reach_;
  Vector scales_;
  Vector normal_;
  Matrix hessian_;
  Matrix scaled_;
  double cost_scale_ = 0;
  double least_curvature_ = 0;
  int updates_ = 0;
  bool is_faithful_ = false;
};

}  // namespace stackelberg::nlp
