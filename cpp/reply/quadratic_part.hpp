// A large part whose cost is quadratic in its own variables, and whose rows are linear in all.
//
// Most of such a cost is the same at every decision, as the squared errors of a regression are. So
// those terms are differentiated once, and each reply starts from the last
// (nlp/warm_quadratic.hpp).
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "nlp/tape_program.hpp"
#include "nlp/warm_quadratic.hpp"
#include "reply/separation.hpp"

namespace stackelberg {

class QuadraticPart {
 public:
  /// None if the part is small, or not of this kind. `program` is the part's.
  static std::optional<QuadraticPart> of(const Tape& tape, const Part& part,
                                         nlp::TapeProgram& program);

  /// `program` has been fixed at the point. False unless the cost is convex there and has exactly
  /// one best reply. With none to compare it with, the sample's cost is left at zero.
  bool solve(nlp::TapeProgram& program, const Point& point, nlp::Sample& sample, Limits& limits);

 private:
  /// The cost's terms, by what the other players' variables change.
  struct Terms {
    Formula fixed;    ///< Nothing.
    Formula tilted;   ///< The gradient.
    Formula bending;  ///< The Hessian too.
  };
  struct Derivatives {
    nlp::Vector gradient;  ///< At zero.
    nlp::Matrix hessian;
  };

  QuadraticPart(const Tape& tape, const Terms& terms, nlp::TapeProgram& program);
  static Terms sort_terms(const Tape& tape, const Part& part, const std::vector<int>& inputs);
  bool read_cost(const Point& point, Limits& limits);
  bool read_steady_terms(const Point& point, Limits& limits);
  bool read_hessian(Limits& limits);
  bool read_bounds(const nlp::TapeProgram& program);

  std::optional<Functions> steady_terms_;  ///< The fixed and the tilted ones, until they are read.
  std::shared_ptr<const Derivatives> steady_;  ///< The gradient is of the fixed ones alone.
  Functions moving_terms_;                     ///< The tilted and the bending ones.
  std::vector<int> bounded_;                   ///< The variables whose bounds follow the rows.
  nlp::WarmQuadratic solver_;
  nlp::Matrix bend_;  ///< The Hessian of the bending terms that the solver has.
  bool is_convex_ = false;
  int failures_ = 0;  ///< In a row.
};

}  // namespace stackelberg
