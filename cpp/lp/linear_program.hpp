// minimise cost.x  subject to  row_lower <= A x <= row_upper,  lower <= x <= upper.
#pragma once

#include <vector>

#include "base/sparse.hpp"

namespace stackelberg::lp {

/// A missing bound is infinite.
struct LinearProgram {
  std::vector<double> cost;
  std::vector<double> lower;
  std::vector<double> upper;
  SparseRows rows;
  std::vector<double> row_lower;
  std::vector<double> row_upper;
};

}  // namespace stackelberg::lp
