// Building, changing and querying an LP. The solve itself is in solve.cpp.
#include "lp/simplex.hpp"

#include "lp/certificates.hpp"
#include "lp/scaling.hpp"

namespace stackelberg::lp {

Simplex::Simplex(const LinearProgram& program)
    : units_(column_units(program)),
      tableau_(Matrix(count(program.cost), count(program.rows), program.rows.entry_count())) {
  const int columns = column_count();
  const int rows = count(program.rows);
  units_.reserve(columns + rows);
  tableau_.given_cost = program.cost;
  tableau_.cost.resize(columns);
  tableau_.basic.reserve(rows);
  resize_variables(columns + rows);
  for (int column = 0; column < columns; ++column) {
    set_bounds(column, program.lower[column], program.upper[column]);
    tableau_.position[column] = tableau_.best_side(column);
  }
  for (int row = 0; row < rows; ++row) {
    append_row(program.rows[row], program.row_lower[row], program.row_upper[row]);
  }
}

void Simplex::set_cost(int column, double cost) {
  if (tableau_.given_cost[column] == cost) return;
  tableau_.given_cost[column] = cost;
  tableau_.costs_scaled = false;
}

void Simplex::add_row(SparseView row, double lower, double upper) {
  resize_variables(tableau_.variable_count() + 1);
  append_row(row, lower, upper);
}

void Simplex::truncate_rows(int rows) {
  if (rows >= row_count()) return;
  tableau_.matrix.truncate(rows);
  units_.resize(tableau_.variable_count());
  resize_variables(tableau_.variable_count());
}

void Simplex::append_row(SparseView row, double lower, double upper) {
  units_.push_back(row_unit(row, lower, upper, units_));
  tableau_.matrix.append_row(row, units_);
  set_bounds(count(units_) - 1, lower, upper);
}

void Simplex::resize_variables(int variables) {
  for (auto* numbers : {&tableau_.lower, &tableau_.upper, &tableau_.value, &tableau_.reduced_cost,
                        &tableau_.proof}) {
    numbers->resize(variables);
  }
  tableau_.position.resize(variables, Position::basic);
  tableau_.factorized = false;
}

void Simplex::set_basis(const Basis& basis) {
  for (int variable = 0; variable < tableau_.variable_count(); ++variable) {
    const Position missing = variable < column_count() ? Position::at_lower : Position::basic;
    const Position wanted = variable < count(basis) ? basis[variable] : missing;
    const Position current = tableau_.position[variable];
    if ((wanted == Position::basic) != (current == Position::basic)) tableau_.factorized = false;
    if (wanted != current) tableau_.values_checked = false;
    tableau_.position[variable] = wanted;
    const double bound = tableau_.bound_at(variable, wanted);
    if (wanted != Position::basic && wanted != current && std::isfinite(bound)) {
      tableau_.value[variable] = bound;
      tableau_.values_follow = false;
    }
  }
}

void Simplex::edge(int non_basic, std::vector<double>& rates) {
  ensure_factors();
  if (!purify_column(tableau_, non_basic)) {
    tableau_.compute_column(non_basic);
    tableau_.column.prune(tolerance::noise * tableau_.column.largest());
  }
  read_column(non_basic, 1 / units_[non_basic], rates);
}

void Simplex::read_column(int non_basic, double scaled_rate, std::vector<double>& rates) const {
  rates.assign(tableau_.variable_count(), 0);
  rates[non_basic] = scaled_rate * units_[non_basic];
  for (const int place : tableau_.column) {
    const int variable = tableau_.basic[place];
    rates[variable] = -scaled_rate * tableau_.column[place] * units_[variable];
  }
}

void Simplex::clean_reduced_costs() {
  const double faintest = tableau_.faintest_slope();
  const double doubtful = tableau_.dual_tolerance();
  for (int variable = 0; variable < tableau_.variable_count(); ++variable) {
    double& slope = tableau_.reduced_cost[variable];
    if (either(slope == 0, std::abs(slope) > doubtful)) continue;
    const bool is_genuine = std::abs(slope) > faintest && purify_column(tableau_, variable) &&
                            descent_margin(tableau_, variable, slope < 0 ? 1 : -1).is_significant();
    if (!is_genuine) slope = 0;
  }
}

double Simplex::penalty(int variable, double target) {
  ensure_factors();
  const double scaled_target = target / units_[variable];
  const double move = scaled_target - tableau_.value[variable];
  if (std::abs(move) <= tableau_.primal_tolerance(tableau_.value[variable])) return 0;
  double rate = infinity;
  if (position(variable) == Position::basic) {
    rate = dual_.rate_of_rise(tableau_, variable, move);
  } else if (tableau_.can_move(variable, move)) {
    rate = std::max(0.0, std::copysign(1.0, move) * tableau_.reduced_cost[variable]);
  }
  return rate == 0 ? 0 : rate * std::abs(move) * tableau_.cost_unit;
}

void Simplex::save(Snapshot& snapshot) const { snapshot.state_ = tableau_; }

void Simplex::restore(const Snapshot& snapshot) {
  truncate_rows(count(snapshot.state_.value) - column_count());
  static_cast<State&>(tableau_) = snapshot.state_;
}

}  // namespace stackelberg::lp
