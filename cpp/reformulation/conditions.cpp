#include "reformulation/conditions.hpp"

#include <cmath>
#include <utility>

#include "problem/formula.hpp"

namespace stackelberg::reformulation {
namespace {

Conditions::Row add_multipliers(double lower, double upper, Label label, SingleLevel& single) {
  Conditions::Row row;
  const auto add = [&](const char* role, double least, double sign, double bound) {
    label.role = role;
    const int column = single.add_column(least, infinity, label);
    row.multiplier.push_back({column, sign});
    if (bound != 0) row.payment.linear.push_back({column, sign * bound});
  };
  if (lower == upper) {
    add("dual", -infinity, 1, lower);
    return row;
  }
  if (std::isfinite(lower)) add("dual_lower", 0, 1, lower);
  if (std::isfinite(upper)) add("dual_upper", 0, -1, upper);
  return row;
}

void add_pairs(const Conditions::Row& row, int variable, bool is_row, SingleLevel& single) {
  const Problem& program = single.program;
  const double lower = (is_row ? program.row_lower : program.lower)[variable];
  const double upper = (is_row ? program.row_upper : program.upper)[variable];
  if (lower == upper) return;
  for (const auto& [column, sign] : row.multiplier) {
    single.pairs.push_back({column, variable, is_row, sign < 0, sign < 0 ? upper : lower});
  }
}

}  // namespace

Conditions::Conditions(Agent agent, const std::vector<int>& sources, SingleLevel& single)
    : follower(std::move(agent)), slopes(gradient(follower.cost, follower.variables)) {
  for (const Constraint& row : follower.rows) {
    rows.push_back(add_multipliers(row.lower, row.upper,
                                   {"", no_source, row.source, follower.player}, single));
  }
  for (const int own : follower.variables) {
    const Label label{"", sources[own], no_source, follower.player};
    bounds.push_back(
        add_multipliers(single.program.lower[own], single.program.upper[own], label, single));
    add_pairs(bounds.back(), own, false, single);
  }
}

void Conditions::pair_row(int row, int added, SingleLevel& single) const {
  add_pairs(rows[row], added, true, single);
}

std::vector<Quadratic> Conditions::stationarity() const {
  std::vector<Quadratic> sums = slopes;
  for (int row = 0; row < count(rows); ++row) {
    const Quadratic& body = follower.rows[row].body;
    for (const auto& [multiplier, sign] : rows[row].multiplier) {
      for (const auto& [variable, value] : body.linear) {
        const int place = place_in(follower.variables, variable);
        if (place >= 0) sums[place].linear.push_back({multiplier, -sign * value});
      }
      for (const auto& [first, second, value] : body.products) {
        for (const auto& [own, other] : {std::pair(first, second), std::pair(second, first)}) {
          const int place = place_in(follower.variables, own);
          if (place >= 0) sums[place].add_product(other, multiplier, -sign * value);
        }
      }
    }
  }
  for (int place = 0; place < count(sums); ++place) {
    sums[place].add({0, bounds[place].multiplier, {}}, -1);
    sums[place].tidy();
  }
  return sums;
}

}  // namespace stackelberg::reformulation
