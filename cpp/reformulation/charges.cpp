#include "reformulation/charges.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "reformulation/cycles.hpp"
#include "reformulation/repairs.hpp"

namespace stackelberg::reformulation {
namespace {

class Charger {
 public:
  Charger(const Game& game, const GatedProgram& gated, ChargedProgram& charged)
      : game_(game), gated_(gated), charged_(charged), program_(charged.program) {
    program_ = gated.program;
    for (int column = 0; column < gated.column_count(); ++column)
      charged.costs.push_back({gated.program.cost[column], gated.slopes[column], {}});
  }

  void add(const Gate& gate, double charge) {
    const Interval range = gated_.range(gate.quantity);
    const bool pins = gate.tight == (gate.sign > 0 ? range.lower : -range.upper);
    if (pins && gate.switches.size() == 1) return charge_quantity(gate, charge);
    SparseVector terms = gated_.terms(gate.quantity);
    for (Entry& term : terms) term.value *= gate.sign;
    const double room = (gate.sign > 0 ? range.upper : -range.lower) - gate.tight;
    for (const Switch& lever : gate.switches) {
      terms.push_back({count(charged_.costs), -1});
      charged_.costs.emplace_back().add(closure_of(game_, lever), charge);
      program_.lower.push_back(0);
      program_.upper.push_back(lever.width < room ? lever.width : infinity);
    }
    program_.rows.append(terms);
    program_.row_lower.push_back(-infinity);
    program_.row_upper.push_back(gate.tight);
  }

 private:
  /// A closed gate leaves the quantity no room, so all of it is charged.
  void charge_quantity(const Gate& gate, double charge) {
    const Quadratic closure = closure_of(game_, gate.switches.front());
    for (const auto& [column, value] : gated_.terms(gate.quantity))
      charged_.costs[column].add(closure, charge * gate.sign * value);
    charged_.fee.add(closure, -charge * gate.tight);
    const int row = gate.quantity - gated_.column_count();
    double& lower = row < 0 ? program_.lower[gate.quantity] : program_.row_lower[row];
    double& upper = row < 0 ? program_.upper[gate.quantity] : program_.row_upper[row];
    if (gate.sign > 0) upper = std::min(upper, gate.tight + gate.width());
    if (gate.sign < 0) lower = std::max(lower, -gate.tight - gate.width());
  }

  const Game& game_;
  const GatedProgram& gated_;
  ChargedProgram& charged_;
  lp::LinearProgram& program_;
};

bool are_finite(const std::vector<double>& charges) {
  return std::all_of(charges.begin(), charges.end(), [](double each) { return each < infinity; });
}

}  // namespace

Charges derive_charges(const GatedProgram& gated, Techniques techniques, Limits& limits) {
  std::vector<double> charges(gated.gates.size(), infinity);
  if (charges.empty()) return {};
  const auto cycles = techniques.has(Technique::cycles) ? cycle_gains(gated, limits) : std::nullopt;
  if (techniques.has(Technique::repairs))
    charges = repair_costs(gated, cycles && !cycles->is_always_feasible, limits);
  const bool is_always_feasible = are_finite(charges) || (cycles && cycles->is_always_feasible);
  for (int gate = 0; cycles && gate < count(charges); ++gate)
    charges[gate] = std::min(charges[gate], cycles->by_gate[gate]);
  return {std::move(charges), is_always_feasible};
}

std::optional<ChargedProgram> charged_program(const Game& game, const GatedProgram& gated,
                                              Techniques techniques, Limits& limits) {
  const auto [charges, is_always_feasible] = derive_charges(gated, techniques, limits);
  if (!are_finite(charges)) return std::nullopt;
  ChargedProgram charged;
  charged.is_always_feasible = is_always_feasible;
  Charger charger(game, gated, charged);
  for (int gate = 0; gate < count(charges); ++gate) charger.add(gated.gates[gate], charges[gate]);
  for (Quadratic& cost : charged.costs) cost.tidy();
  return charged;
}

}  // namespace stackelberg::reformulation
