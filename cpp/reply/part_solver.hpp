// One part of a bottom player's problem, with the cheapest solver that is right for it:
//
//     linear in its own variables   the warm simplex                      proved
//     a parabola between bounds     its closed form                       proved
//     convex quadratic              the active-set method, in one step    proved
//     the same, and large           Newton steps from the last reply      proved
//     otherwise known to be convex  SQP from one start                    proved
//     general                       SQP from many starts
//
// In one variable without rows, Newton's method stands in for SQP where it can. Otherwise a
// descent that stalls at a kink goes on in a smooth form of the part (nlp/kink_descent.hpp).
#pragma once

#include <optional>
#include <vector>

#include "nlp/line_multistart.hpp"
#include "nlp/multistart.hpp"
#include "nlp/tape_program.hpp"
#include "reply/linear_part.hpp"
#include "reply/quadratic_part.hpp"
#include "reply/responder.hpp"
#include "reply/separation.hpp"

namespace stackelberg {

class PartSolver {
 public:
  PartSolver(const Problem& problem, const Tape& tape, const Part& part);

  Reply respond(Point& point, const Request& request);

  const nlp::TapeProgram& program() const { return program_; }
  /// The equally good replies that the last search met.
  const std::vector<nlp::Minimum>& minima() const { return minima_; }
  /// Whether more of them may lie right beside those.
  bool is_level() const;
  /// Descends from the point's values. False unless that ends at a best reply.
  bool settle(Point& point, Limits& limits);

 private:
  bool is_line() const { return program_.size() == 1 && program_.row_count() == 0; }
  bool is_linear() const { return cost_degree_ <= 1 && row_degree_ <= 1; }
  bool remembers(const Point& point, Effort effort);
  bool solve_parabola(Limits& limits);
  bool solve_from_last(const Point& point, Effort effort, Limits& limits);
  void search(const Point& point, Effort effort, const Request& request);
  bool is_convex(const nlp::Sample& sample, Limits& limits);

  nlp::TapeProgram program_;
  int cost_degree_ = 0;
  int row_degree_ = 0;
  LinearPart linear_;
  std::optional<QuadraticPart> quadratic_;
  nlp::Multistart multistart_;
  nlp::LineMultistart line_multistart_;
  nlp::Sqp sqp_;
  std::vector<nlp::Sample> hints_;
  std::vector<nlp::Minimum> minima_;
  nlp::Minimum settled_;
  nlp::Slopes slopes_;
  nlp::Matrix hessian_;
  nlp::Matrix factor_;

  // The last question, and what is known of its answer.
  std::vector<double> inputs_;
  std::optional<Effort> effort_;
  bool is_proved_ = false;
};

}  // namespace stackelberg
