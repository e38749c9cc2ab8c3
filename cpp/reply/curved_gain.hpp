// Whether the head of a curved family clearly gains by a step.
//
// A curved term that changes is forgiven a share of its size (problem/gain.hpp). A price times a
// quantity is not: it is a linear term whose coefficient has the doubt of the price.
#pragma once

#include <vector>

#include "problem/problem.hpp"

namespace stackelberg {

/// `errors` are those of `from`, by variable.
bool is_curved_gain(const Problem& family, const Point& from, const Point& to,
                    const std::vector<double>& errors);

}  // namespace stackelberg
