// Drops the rows that bind nobody. A follower's own problem has many once the leader has decided.
#pragma once

#include "problem/problem.hpp"

namespace stackelberg::reformulation {

/// A linear problem with no dual variables, without its fixed variables' terms, and without each
/// row that follows from the bounds, or from them and one other row of its player. Variables keep
/// their numbers.
Problem trimmed(const Problem& problem);

}  // namespace stackelberg::reformulation
