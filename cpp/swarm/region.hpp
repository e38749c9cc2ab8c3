// The constraint region: the leader's cost over all variables and everyone's rows.
#pragma once

#include <numeric>
#include <vector>

#include "nlp/tape_program.hpp"

namespace stackelberg::swarm {

/// Whether dense linear algebra on the whole region is affordable.
inline bool is_small(const Problem& problem) {
  return problem.variable_count() <= 120 && problem.row_count() <= 1000;
}

inline nlp::TapeProgram region_program(const Problem& problem, const Formula& cost) {
  std::vector<int> variables(problem.variable_count());
  std::vector<int> rows(problem.row_count());
  std::iota(variables.begin(), variables.end(), 0);
  std::iota(rows.begin(), rows.end(), 0);
  nlp::TapeProgram region(problem, problem.tape, variables, {cost}, rows);
  region.fix({});
  return region;
}

inline nlp::TapeProgram region_program(const Problem& problem) {
  return region_program(problem, cost_formula(problem, 0));
}

}  // namespace stackelberg::swarm
