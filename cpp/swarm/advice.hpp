// The swarm's polish as a source of incumbents for a long exact search.
#pragma once

#include "exact/search.hpp"

namespace stackelberg::swarm {

/// Empty unless the problem has two levels and no integer followers. It must outlive the result.
exact::Adviser face_adviser(const Problem& problem);

}  // namespace stackelberg::swarm
