#include "reformulation/repairs.hpp"

#include <algorithm>
#include <cmath>

#include "base/cancelling_sum.hpp"
#include "lp/simplex.hpp"

namespace stackelberg::reformulation {
namespace {

/// About a second.
constexpr std::int64_t most_repair_work = 50'000'000;

Interval directions_within(Interval range) {
  return {std::isinf(range.lower) ? -infinity : 0, std::isinf(range.upper) ? infinity : 0};
}

class RepairFinder {
 public:
  RepairFinder(const GatedProgram& gated, Limits& limits)
      : gated_(gated), closed_(gated.ranges(false)), simplex_(gated.program), limits_(limits) {
    for (int quantity = 0; quantity < count(closed_); ++quantity) reset(quantity);
  }

  bool is_spent() const { return simplex_.work() > most_repair_work; }

  double cost_of(const Gate& gate) {
    const Interval range = closed_[gate.quantity];
    if (gate.tight < (gate.sign > 0 ? range.lower : -range.upper)) return infinity;
    allow(gate.quantity, {-gate.sign, -gate.sign});
    double cost = cheapest();
    if (cost == infinity && gate.quantity >= gated_.column_count()) cost = by_members(gate);
    reset(gate.quantity);
    return std::max(0.0, cost);
  }

 private:
  /// If the gate holds with each term at its least, a point beyond it has one term that is not.
  double by_members(const Gate& gate) {
    const SparseVector terms = gated_.terms(gate.quantity);
    CancellingSum room;
    room.add(gate.tight);
    for (const auto& [column, value] : terms) {
      const Interval range = closed_[column];
      room.add(-gate.sign * value * (gate.sign * value > 0 ? range.lower : range.upper));
    }
    if (!(room.value() >= 0) || std::isinf(room.value())) return infinity;
    double dearest = 0;
    for (const auto& [column, value] : terms) {
      allow(column, gate.sign * value > 0 ? Interval{-infinity, 0} : Interval{0, infinity});
      dearest = std::max(dearest, cheapest());
      reset(column);
      if (dearest == infinity) break;
    }
    return dearest;
  }

  double cheapest() {
    if (simplex_.solve(limits_) != lp::Status::optimal) return infinity;
    CancellingSum cost;
    for (int column = 0; column < gated_.column_count(); ++column) {
      const double rate = simplex_.value(column);
      if (rate != 0)
        cost.add(rate * (rate > 0 ? gated_.costs[column].upper : gated_.costs[column].lower));
    }
    return cost.as_written();
  }

  void reset(int quantity) { allow(quantity, directions_within(closed_[quantity])); }

  void allow(int quantity, Interval rates) {
    simplex_.set_bounds(quantity, rates.lower, rates.upper);
    if (quantity >= gated_.column_count()) return;
    const double cost =
        rates.upper > 0 ? gated_.costs[quantity].upper : gated_.costs[quantity].lower;
    simplex_.set_cost(quantity, std::isfinite(cost) ? cost : 0);
  }

  const GatedProgram& gated_;
  std::vector<Interval> closed_;
  lp::Simplex simplex_;
  Limits& limits_;
};

}  // namespace

std::vector<double> repair_costs(const GatedProgram& gated, bool persists, Limits& limits) {
  std::vector<double> costs(gated.gates.size(), infinity);
  RepairFinder finder(gated, limits);
  for (int gate = 0; gate < count(costs) && !finder.is_spent(); ++gate) {
    costs[gate] = finder.cost_of(gated.gates[gate]);
    if (costs[gate] == infinity && !persists) break;
  }
  return costs;
}

}  // namespace stackelberg::reformulation
