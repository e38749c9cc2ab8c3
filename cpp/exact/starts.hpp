// Searches a restated problem, in which the start is no point, for something better than that.
#pragma once

#include "tree/search.hpp"

namespace stackelberg::exact {

/// With a cutoff in place of the start.
tree::SearchOptions below_start(const Problem& problem, tree::SearchOptions options);

/// What the bound of that search justifies, with the better of the start and another equilibrium of
/// the problem. Either may be empty.
Outcome conclude(const Problem& problem, const tree::SearchOptions& options, Outcome found,
                 Point point);

/// Puts the work and the history of an earlier search before those of a later one.
void continue_from(const Outcome& first, Outcome& second);

}  // namespace stackelberg::exact
