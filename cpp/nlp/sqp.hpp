// Sequential quadratic programming with a line search on the l1 merit function (Nocedal and Wright
// 2006, chapter 18). Every test is on the step or is relative, so the cost's units do not matter.
#pragma once

#include "base/limits.hpp"
#include "nlp/local_model.hpp"
#include "nlp/program.hpp"
#include "nlp/restoration.hpp"

namespace stackelberg::nlp {

/// A cost this much higher than a minimum's is as good.
inline double tie_between_costs(double magnitude, double cost_scale) {
  return tolerance::tie * magnitude + tolerance::tie_floor * cost_scale;
}

struct Minimum {
  Sample sample;
  bool is_converged = false;  ///< It meets the first-order conditions, away from any kink.
  bool is_strict = false;     ///< No direction from it keeps the cost level.
  bool is_unbounded = false;
  double cost_scale = 0;  ///< How much the cost changes over a long step.
  double row_doubt = 0;   ///< How much the cost could gain from the tolerance of the rows.

  double tie() const { return tie_between_costs(sample.magnitude, cost_scale) + row_doubt; }
};

class Sqp {
 public:
  /// Starts from the minimum's sample, which has been evaluated. For a program known to be
  /// quadratic with linear rows, one faithful step is the answer.
  void minimise(Program& program, Minimum& minimum, Limits& limits, bool is_quadratic = false);

 private:
  double step_size(const Program& program, const Sample& sample) const;
  double merit(const Program& program, const Sample& sample) const;
  bool leave_false_minimum(Program& program, Sample& sample, Limits& limits);
  void update_penalties(const Program& program);
  void try_step(Program& program, const Sample& sample, const Vector& step, double length);
  /// Moves the sample. Returns the share of the step taken, or 0.
  double search_line(Program& program, Sample& sample, Limits& limits);
  bool extend(Program& program, Sample& sample, double ratio);

  LocalModel model_;
  Restoration restoration_;
  Sample trial_;
  Vector penalties_;
  Vector corrected_;
};

}  // namespace stackelberg::nlp
