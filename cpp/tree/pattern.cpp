#include "tree/pattern.hpp"

#include <cmath>

namespace stackelberg::tree {

Decisions pattern_of(const reformulation::SingleLevel& single, const Point& point,
                     const std::vector<double>& units) {
  const Problem& program = single.program;
  Decisions pattern;
  for (const reformulation::Pair& pair : single.pairs) {
    const Side side = single.side_of(pair);
    const double slack =
        side.slack(pair.is_row ? dot(program.rows[pair.variable], point) : point[pair.variable]);
    const bool is_tight =
        slack / units[side.variable] < point[pair.multiplier] / units[pair.multiplier];
    pattern.push_back(is_tight ? Decision::tighten(side) : Decision::at_most(pair.multiplier, 0));
  }
  for (int column = 0; column < program.variable_count(); ++column) {
    if (!program.integer[column]) continue;
    pattern.push_back(Decision::at_least(column, std::round(point[column])));
    pattern.push_back(Decision::at_most(column, std::round(point[column])));
  }
  return pattern;
}

}  // namespace stackelberg::tree
