// Seeded LPs for the C++ tests and benchmarks.
#pragma once

#include <random>

#include "base/tolerances.hpp"
#include "lp/linear_program.hpp"

namespace stackelberg::testing {

inline double uniform(std::mt19937& random, double low, double high) {
  return std::uniform_real_distribution(low, high)(random);
}

inline void add_row(lp::LinearProgram& program, const SparseVector& row, double lower,
                    double upper) {
  program.rows.append(row);
  program.row_lower.push_back(lower);
  program.row_upper.push_back(upper);
}

inline SparseVector random_row(std::mt19937& random, int columns, double density) {
  SparseVector row;
  for (int column = 0; column < columns; ++column) {
    if (uniform(random, 0, 1) < density) row.push_back({column, uniform(random, -0.5, 1)});
  }
  return row;
}

/// Square, with columns between 0 and 10, and feasible at the origin.
inline lp::LinearProgram random_program(std::mt19937& random, int size, double density) {
  lp::LinearProgram program;
  for (int index = 0; index < size; ++index) {
    program.cost.push_back(uniform(random, -2, -1));
    program.lower.push_back(0);
    program.upper.push_back(10);
    add_row(program, random_row(random, size, density), -infinity,
            uniform(random, 0.4, 0.6) * size * density);
  }
  return program;
}

}  // namespace stackelberg::testing
