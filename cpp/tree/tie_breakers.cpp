#include "tree/tie_breakers.hpp"

#include <cmath>
#include <utility>

namespace stackelberg::tree {

TieBreakers::TieBreakers(const reformulation::SingleLevel& single, std::vector<double> units)
    : single_(single), units_(std::move(units)) {}

bool TieBreakers::is_tight(const reformulation::Pair& pair, const Point& point) const {
  const Side side = single_.side_of(pair);
  const double value =
      pair.is_row ? dot(single_.program.rows[pair.variable], point) : point[pair.variable];
  return side.slack(value) <=
         tolerance::least_margin * (units_[side.variable] + std::abs(side.bound));
}

std::optional<std::vector<int>> TieBreakers::blockers(const Point& point) {
  for (int number = 0; number < count(single_.directions); ++number) {
    const auto& [program, sides] = single_.directions[number];
    lp::Simplex& simplex =
        number < count(programs_) ? programs_[number] : programs_.emplace_back(program);
    for (const auto& [pair, local] : sides) {
      const bool is_upper = single_.pairs[pair].is_upper;
      const double room = is_tight(single_.pairs[pair], point) ? 0 : infinity;
      simplex.set_bounds(local, is_upper ? simplex.lower(local) : -room,
                         is_upper ? room : simplex.upper(local));
    }
    if (simplex.solve() != lp::Status::unbounded) continue;
    std::vector<int> blocking;
    for (const auto& [pair, local] : sides) {
      const double rate = (single_.pairs[pair].is_upper ? 1 : -1) * simplex.ray(local);
      if (rate > 0 && !is_tight(single_.pairs[pair], point)) blocking.push_back(pair);
    }
    return blocking;
  }
  return std::nullopt;
}

}  // namespace stackelberg::tree
