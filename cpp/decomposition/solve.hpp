// The exact method as a whole: by blocks where a problem has them, and in one tree otherwise.
#pragma once

#include <optional>

#include "exact/search.hpp"

namespace stackelberg::decomposition {

/// `decompose` overrides the choice, where there is one.
Outcome solve(const Problem& problem, const exact::SearchOptions& options,
              std::optional<bool> decompose, Limits& limits);

}  // namespace stackelberg::decomposition
