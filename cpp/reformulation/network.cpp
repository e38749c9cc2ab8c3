#include "reformulation/network.hpp"

#include <algorithm>
#include <cmath>

namespace stackelberg::reformulation {
namespace {

/// Factors by which the two entries of each column cancel. Empty if there are none.
std::vector<double> row_factors(const GatedProgram& gated,
                                const std::vector<SparseVector>& columns) {
  std::vector<double> factors(gated.program.rows.size());
  std::vector<int> waiting;
  for (int first = 0; first < count(factors); ++first) {
    if (factors[first] != 0) continue;
    factors[first] = 1;
    for (waiting = {first}; !waiting.empty();) {
      const int row = waiting.back();
      waiting.pop_back();
      for (const auto& [column, value] : gated.program.rows[row]) {
        for (const auto& [quantity, its_value] : columns[column]) {
          const int other = quantity - gated.column_count();
          if (other == row) continue;
          const double needed = -factors[row] * value / its_value;
          if (factors[other] == 0) waiting.push_back(other);
          if (factors[other] == 0) factors[other] = needed;
          if (!(std::abs(factors[other] - needed) <= tolerance::resolution * std::abs(needed)))
            return {};
        }
      }
    }
  }
  return factors;
}

}  // namespace

std::optional<std::vector<FlowArc>> flow_arcs(const GatedProgram& gated) {
  std::vector<SparseVector> columns = gated.columns();
  const auto is_long = [](const SparseVector& column) { return column.size() > 2; };
  if (std::any_of(columns.begin(), columns.end(), is_long)) return std::nullopt;
  const std::vector<double> factors = row_factors(gated, columns);
  const int ground = count(gated.program.rows);
  if (count(factors) != ground) return std::nullopt;

  for (int row = 0; row < ground; ++row) columns.push_back({{gated.column_count() + row, -1}});
  std::vector<FlowArc> arcs;
  for (const SparseVector& column : columns) {
    FlowArc& arc = arcs.emplace_back(FlowArc{ground, ground, 1});
    for (const auto& [quantity, value] : column) {
      const int row = quantity - gated.column_count();
      (factors[row] * value > 0 ? arc.tail : arc.head) = row;
      arc.flow = std::abs(factors[row] * value);
    }
  }
  return arcs;
}

}  // namespace stackelberg::reformulation
