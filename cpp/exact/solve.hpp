// The exact method for linear problems: which steps run, and in what order.
#pragma once

#include <optional>

#include "tree/search.hpp"

namespace stackelberg::exact {

/// Takes products too, if reformulation/binary_products.hpp does.
/// `decompose` overrides the choice between blocks and one tree, where there is one.
Outcome solve(const Problem& problem, tree::SearchOptions options, std::optional<bool> decompose,
              Limits& limits);

}  // namespace stackelberg::exact
