// Geometric scaling by powers of two (Tomlin 1975), which changes no digit of the data.
//
// A variable is its unit times its scaled value, so entry a_ij becomes a_ij unit_j / unit_(n+i).
// Rows are balanced first: multiplying one by a constant then changes only that row's unit.
#pragma once

#include <vector>

#include "lp/linear_program.hpp"

namespace stackelberg::lp {

/// Units that bring the entries near 1 and, by a common factor, the typical bound too.
std::vector<double> column_units(const LinearProgram& program);

double row_unit(SparseView row, double lower, double upper, const std::vector<double>& units);

/// Of the costs of the scaled columns, zeros aside.
struct CostScale {
  double unit;    ///< Midway, geometrically, between the smallest size and the largest.
  double spread;  ///< The largest size over the smallest.
};

CostScale cost_scale(const std::vector<double>& costs, const std::vector<double>& units);

}  // namespace stackelberg::lp
