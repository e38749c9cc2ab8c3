// A proof that needs no search: a continuous follower with no followers, linear rows and a convex
// quadratic cost is at a best reply wherever its KKT conditions hold (reply/stationarity.hpp).
#pragma once

#include <vector>

#include "base/limits.hpp"
#include "problem/family.hpp"

namespace stackelberg {

/// False says nothing. The point and its errors are by variable of the family.
bool is_convex_optimum(const Family& family, const Point& point, const std::vector<double>& errors,
                       Limits& limits);

}  // namespace stackelberg
