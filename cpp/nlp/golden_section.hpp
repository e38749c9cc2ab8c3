// Local search without derivatives in one variable (Kiefer 1953). It compares standings only.
#pragma once

#include "base/limits.hpp"
#include "nlp/program.hpp"

namespace stackelberg::nlp {

/// Improves an evaluated sample, if it can. `radius` is the first step, as a share of the reach.
void search_golden_section(Program& program, Sample& best, double radius, Limits& limits);

}  // namespace stackelberg::nlp
