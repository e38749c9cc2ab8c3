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

/// By quantity: the size of all its coefficients. Empty if they differ in some row.
std::vector<double> quantity_units(const GatedProgram& gated) {
  std::vector<double> units(gated.column_count(), 1);
  for (int row = 0; row < count(gated.program.rows); ++row) {
    const SparseView terms = gated.program.rows[row];
    const double unit = units.emplace_back(std::abs(terms.begin()->value));
    const auto differs = [&](const Entry& term) { return std::abs(term.value) != unit; };
    if (std::any_of(terms.begin(), terms.end(), differs)) return {};
  }
  return units;
}

bool is_multiple_of(double unit, double limit) {
  const double units = limit / unit;
  return std::isinf(units) ||
         std::abs(units - std::round(units)) <=
             std::min(tolerance::evaluation * std::abs(units), tolerance::integrality);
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

bool has_whole_vertices(const GatedProgram& gated) {
  const std::vector<double> units = quantity_units(gated);
  if (units.empty() || !flow_arcs(gated)) return false;
  for (int quantity = 0; quantity < count(units); ++quantity) {
    const auto [lower, upper] = gated.range(quantity);
    if (!is_multiple_of(units[quantity], lower) || !is_multiple_of(units[quantity], upper))
      return false;
  }
  return std::all_of(gated.gates.begin(), gated.gates.end(), [&](const Gate& gate) {
    const double unit = units[gate.quantity];
    const auto is_whole = [&](const Switch& lever) { return is_multiple_of(unit, lever.width); };
    return is_multiple_of(unit, gate.tight) &&
           std::all_of(gate.switches.begin(), gate.switches.end(), is_whole);
  });
}

std::optional<GatedProgram> linear_program_of(const Game& game, const Agent& agent) {
  std::optional<GatedProgram> gated = gated_program(game, agent);
  if (!gated) return gated;
  const auto is_integer = [&](int own) { return game.integer[own]; };
  if (std::any_of(agent.variables.begin(), agent.variables.end(), is_integer) &&
      !has_whole_vertices(*gated))
    return std::nullopt;
  return gated;
}

}  // namespace stackelberg::reformulation
