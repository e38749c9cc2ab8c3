// Solves a program that is linear in its own variables with a warm simplex. The other variables
// may change its right-hand sides, its costs and even its matrix.
#pragma once

#include <optional>
#include <vector>

#include "lp/simplex.hpp"
#include "nlp/sqp.hpp"
#include "nlp/tape_program.hpp"
#include "reply/responder.hpp"

namespace stackelberg {

class LinearPart {
 public:
  /// The program has been fixed at a point. Without a feasible point, the result is the one whose
  /// largest violation is least, if that is asked for. Rows are not filled in.
  void solve(nlp::TapeProgram& program, const Point& point, nlp::Minimum& minimum,
             const Request& request);

 private:
  bool read(nlp::TapeProgram& program);
  bool has_faint_costs(const nlp::TapeProgram& program, const Point& point) const;
  void drop_break_even_costs(nlp::TapeProgram& program, const Point& point);
  bool has_one_optimum();
  void find_least_violation(const nlp::TapeProgram& program, nlp::Sample& sample, Limits& limits);

  lp::LinearProgram linear_;
  std::vector<double> slopes_;
  std::optional<lp::Simplex> simplex_;
  std::optional<lp::Simplex> elastic_;  ///< Each row twice, both loosened by one last column.
};

}  // namespace stackelberg
