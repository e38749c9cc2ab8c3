#include "reformulation/gates.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/exact_sum.hpp"
#include "problem/formula.hpp"
#include "problem/whole_numbers.hpp"

namespace stackelberg::reformulation {
namespace {

class GateReader {
 public:
  GateReader(const Game& game, const Agent& agent) : game_(game), agent_(agent) {
    gated_.variables = agent.variables;
    for (const int own : agent.variables) {
      gated_.integer.push_back(game.integer[own]);
      gated_.program.lower.push_back(domain_of(game, own).lower);
      gated_.program.upper.push_back(domain_of(game, own).upper);
    }
  }

  std::optional<GatedProgram> read() {
    const auto is_read = [&](const Constraint& row) { return read_row(row); };
    if (!read_cost() || !std::all_of(agent_.rows.begin(), agent_.rows.end(), is_read)) return {};
    meet_opposite_limits();
    const auto is_idle = [&](const Gate& gate) {
      const Interval range = gated_.range(gate.quantity);
      return gate.tight >= (gate.sign > 0 ? range.upper : -range.lower);
    };
    gated_.gates.erase(std::remove_if(gated_.gates.begin(), gated_.gates.end(), is_idle),
                       gated_.gates.end());
    return std::move(gated_);
  }

 private:
  /// A closed gate often leaves its quantity one value, but for rounding.
  void meet_opposite_limits() {
    std::vector<Interval> closed = gated_.ranges(false);
    for (Gate& gate : gated_.gates) {
      Interval& range = closed[gate.quantity];
      const double opposite = gate.sign > 0 ? range.lower : -range.upper;
      const double size = std::max(std::abs(gate.tight), std::min(gate.width(), 1e3));
      if (std::abs(gate.tight - opposite) > tolerance::vertex * size) continue;
      gate.tight = opposite;
      range.lower = range.upper = gate.sign * opposite;
    }
  }

  bool read_cost() {
    for (const Quadratic& slope : gradient(agent_.cost, agent_.variables)) {
      const auto is_leaders = [&](const Entry& term) { return game_.leader.owns(term.index); };
      if (!std::all_of(slope.linear.begin(), slope.linear.end(), is_leaders)) return false;
      gated_.program.cost.push_back(slope.constant);
      gated_.slopes.push_back(slope.linear);
      gated_.costs.push_back(range_of(slope, game_.lower, game_.upper));
    }
    return true;
  }

  bool read_row(const Constraint& row) {
    SparseVector own;
    SparseVector outside;
    for (const auto& [variable, value] : row.body.linear) {
      if (const int place = place_in(agent_.variables, variable); place >= 0) {
        own.push_back({place, value});
      } else if (game_.leader.owns(variable) && is_binary(game_, variable)) {
        outside.push_back({variable, value});
      } else {
        return false;
      }
    }
    if (own.empty() || !row.body.is_linear()) return false;
    const auto [quantity, factor] = quantity_of(own);
    if (row.upper < infinity) add_side(quantity, factor, outside, 1, row.upper);
    if (row.lower > -infinity) add_side(quantity, factor, outside, -1, row.lower);
    return true;
  }

  /// The terms are that multiple of the quantity.
  std::pair<int, double> quantity_of(const SparseVector& terms) {
    if (terms.size() == 1) return {terms.front().index, terms.front().value};
    std::vector<int>& alike = sums_[indices(terms)];
    for (const int row : alike) {
      const SparseView known = gated_.program.rows[row];
      const double factor = terms.front().value / known.begin()->value;
      const auto fits = [&](const Entry& term, const Entry& other) {
        return std::abs(term.value - factor * other.value) <=
               tolerance::evaluation * std::abs(term.value);
      };
      if (std::equal(terms.begin(), terms.end(), known.begin(), fits))
        return {gated_.column_count() + row, factor};
    }
    alike.push_back(count(gated_.program.rows));
    gated_.program.rows.append(terms);
    gated_.program.row_lower.push_back(-infinity);
    gated_.program.row_upper.push_back(infinity);
    return {gated_.quantity_count() - 1, 1};
  }

  /// side * (factor * quantity + outside) <= side * bound.
  void add_side(int quantity, double factor, const SparseVector& outside, double side,
                double bound) {
    const double scale = std::abs(factor);
    Gate gate{quantity, side * factor > 0 ? 1.0 : -1.0, 0, {}};
    ExactSum tight(side * bound);
    for (const auto& [variable, value] : outside) {
      const bool closes_at_upper = side * value > 0;
      const Interval domain = domain_of(game_, variable);
      tight.add(-side * value * (closes_at_upper ? domain.upper : domain.lower));
      gate.switches.push_back({variable, closes_at_upper, std::abs(value) / scale});
    }
    gate.tight = (outside.empty() ? tight.value() : tight.as_written()) / scale;
    if (gated_.is_integer(quantity)) round_limits(gate);
    if (gate.switches.empty()) return add_bound(gate);
    gated_.gates.push_back(std::move(gate));
  }

  /// With several switches, the limits between the two ends cannot all be made whole.
  static void round_limits(Gate& gate) {
    if (gate.switches.size() > 1) return;
    const double open = round_down(gate.tight + gate.width());
    gate.tight = round_down(gate.tight);
    if (open == gate.tight) gate.switches.clear();
    for (Switch& lever : gate.switches) lever.width = open - gate.tight;
  }

  void add_bound(const Gate& gate) {
    const int quantity = gate.quantity;
    lp::LinearProgram& program = gated_.program;
    const int row = quantity - gated_.column_count();
    double& lower = row < 0 ? program.lower[quantity] : program.row_lower[row];
    double& upper = row < 0 ? program.upper[quantity] : program.row_upper[row];
    if (gate.sign > 0) upper = std::min(upper, gate.tight);
    if (gate.sign < 0) lower = std::max(lower, -gate.tight);
    // An equality written as two rows of different scales may miss itself by rounding.
    if (std::abs(upper - lower) < tolerance::evaluation * std::abs(upper)) lower = upper;
  }

  const Game& game_;
  const Agent& agent_;
  GatedProgram gated_;
  std::map<std::vector<int>, std::vector<int>> sums_;  ///< The rows with these columns.
};

}  // namespace

double Gate::width() const {
  double sum = 0;
  for (const Switch& lever : switches) sum += lever.width;
  return sum;
}

Interval GatedProgram::range(int quantity) const {
  const int row = quantity - column_count();
  return row < 0 ? Interval{program.lower[quantity], program.upper[quantity]}
                 : Interval{program.row_lower[row], program.row_upper[row]};
}

std::vector<Interval> GatedProgram::ranges(bool is_open) const {
  std::vector<Interval> all(quantity_count());
  for (int quantity = 0; quantity < count(all); ++quantity) all[quantity] = range(quantity);
  for (const Gate& gate : gates) {
    double limit = gate.tight + (is_open ? gate.width() : 0);
    if (is_integer(gate.quantity)) limit = round_down(limit);
    Interval& known = all[gate.quantity];
    if (gate.sign > 0) known.upper = std::min(known.upper, limit);
    if (gate.sign < 0) known.lower = std::max(known.lower, -limit);
  }
  return all;
}

SparseVector GatedProgram::terms(int quantity) const {
  if (quantity < column_count()) return {{quantity, 1}};
  const SparseView row = program.rows[quantity - column_count()];
  return {row.begin(), row.end()};
}

std::vector<SparseVector> GatedProgram::columns() const {
  std::vector<SparseVector> all(column_count());
  for (int row = 0; row < count(program.rows); ++row) {
    for (const auto& [column, value] : program.rows[row])
      all[column].push_back({column_count() + row, value});
  }
  return all;
}

Interval domain_of(const Game& game, int variable) {
  const Interval bounds{game.lower[variable], game.upper[variable]};
  return game.integer[variable] ? Interval{round_up(bounds.lower), round_down(bounds.upper)}
                                : bounds;
}

bool is_binary(const Game& game, int variable) {
  return game.integer[variable] && domain_of(game, variable).width() == 1;
}

Quadratic closure_of(const Game& game, const Switch& lever) {
  const Interval domain = domain_of(game, lever.variable);
  return lever.closes_at_upper ? Quadratic{-domain.lower, {{lever.variable, 1}}, {}}
                               : Quadratic{domain.upper, {{lever.variable, -1}}, {}};
}

std::optional<GatedProgram> gated_program(const Game& game, const Agent& agent) {
  return GateReader(game, agent).read();
}

}  // namespace stackelberg::reformulation
