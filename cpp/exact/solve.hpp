// The exact method for linear problems: which steps run, and in what order.
#pragma once

#include <optional>

#include "exact/opposed.hpp"
#include "tree/search.hpp"

namespace stackelberg::exact {

/// Takes products too, if reformulation/binary_products.hpp does.
/// `decompose` overrides the choice between blocks and one tree, where there is one.
RoutedOutcome solve(const Problem& written, tree::SearchOptions options,
                    std::optional<bool> decompose, Limits& limits);

/// Only its first step, for a problem that has other methods too. None if that does not settle it.
std::optional<RoutedOutcome> solve_if_opposed(const Problem& written,
                                              const tree::SearchOptions& options, Limits& limits);

/// A follower's own problem, for a check. A continuous one is not restated at all.
Outcome solve_afresh(const Problem& family, Limits& limits);

}  // namespace stackelberg::exact
