#include "reformulation/parallel_rows.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/tolerances.hpp"

namespace stackelberg::reformulation {
namespace {

/// Sorted terms with a first coefficient of size 1.
using LimitedSum = std::vector<std::pair<int, double>>;
/// The most that a side lets the sum be, and that side's number.
using SumLimit = std::pair<double, int>;

int side_number(int row, bool is_upper) { return 2 * row + static_cast<int>(is_upper); }

std::map<LimitedSum, std::vector<SumLimit>> limits_by_sum(const Problem& problem,
                                                          const std::vector<int>& rows) {
  std::map<LimitedSum, std::vector<SumLimit>> limits;
  for (const int row : rows) {
    for (const bool is_upper : {false, true}) {
      const double bound = is_upper ? problem.row_upper[row] : problem.row_lower[row];
      if (std::isinf(bound)) continue;
      LimitedSum sum;
      for (const auto& [variable, value] : problem.rows[row]) sum.emplace_back(variable, value);
      std::sort(sum.begin(), sum.end());
      const double unit = (is_upper ? 1 : -1) * (sum.empty() ? 1 : std::abs(sum.front().second));
      for (auto& term : sum) term.second /= unit;
      limits[std::move(sum)].emplace_back(bound / unit, side_number(row, is_upper));
    }
  }
  return limits;
}

}  // namespace

ParallelRows::ParallelRows(const Problem& problem, const std::vector<int>& rows) {
  for (const auto& [sum, limits] : limits_by_sum(problem, rows)) {
    const auto [tightest, first] = *std::min_element(limits.begin(), limits.end());
    for (const auto& [most, side] : limits) {
      if (most - tightest > tolerance::feasibility * (1 + std::abs(most))) continue;
      limits_[side] = most == tightest ? first : side;
    }
  }
}

std::optional<int> ParallelRows::limit(int row, bool is_upper) const {
  const auto found = limits_.find(side_number(row, is_upper));
  return found == limits_.end() ? std::nullopt : std::optional(found->second);
}

void drop_repeated_limits(Problem& problem, int player) {
  const std::vector<int>& rows = problem.players[player].rows;
  const ParallelRows parallels(problem, rows);
  for (const int row : rows) {
    if (problem.row_lower[row] == problem.row_upper[row]) continue;
    if (parallels.limit(row, false) != side_number(row, false)) problem.row_lower[row] = -infinity;
    if (parallels.limit(row, true) != side_number(row, true)) problem.row_upper[row] = infinity;
  }
}

}  // namespace stackelberg::reformulation
