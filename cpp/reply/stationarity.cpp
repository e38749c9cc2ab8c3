#include "reply/stationarity.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stackelberg {
namespace {

int add_column(double cost, double lower, double upper, lp::LinearProgram& program) {
  program.cost.push_back(cost);
  program.lower.push_back(lower);
  program.upper.push_back(upper);
  return count(program.cost) - 1;
}

}  // namespace

Stationarity::Stationarity(const Problem& family, int own_count, const Point& point,
                           std::vector<double> errors)
    : errors_(std::move(errors)), equations_(own_count), own_count_(own_count) {
  std::vector<bool> is_own(point.size());
  for (int own = 0; own < own_count; ++own) {
    is_own[own] = !family.integer[own] && family.lower[own] != family.upper[own];
  }
  for (Slope& slope : slopes_at(family.tape, cost_formula(family, 0), is_own, point)) {
    equations_[slope.variable].slope = std::move(slope);
  }
  for (int own = 0; own < own_count; ++own) {
    Measurement at = measure_variable(family, own, point);
    at.doubt.scale = std::min(at.doubt.scale, family.upper[own] - family.lower[own]);
    const Range bound = signs(at, family.lower[own], family.upper[own]);
    const double slope = equations_[own].slope.value;
    equations_[own].range = {slope - bound.most, slope - bound.least};
  }
  add_multipliers(family, is_own, point);
}

/// The values that the multiplier of a row or of a variable's bounds may take.
Stationarity::Range Stationarity::signs(const Measurement& at, double lower, double upper) {
  const double forgiven = at.doubt.at(tolerance::feasibility);
  return {upper - at.value <= forgiven || lower == upper ? -infinity : 0,
          at.value - lower <= forgiven || lower == upper ? infinity : 0};
}

void Stationarity::add_multipliers(const Problem& family, const std::vector<bool>& is_own,
                                   const Point& point) {
  for (int row = 0; row < family.row_count(); ++row) {
    multipliers_.push_back(
        signs(measure_row(family, row, point), family.row_lower[row], family.row_upper[row]));
    if (multipliers_.back().least == multipliers_.back().most) continue;
    for (const Slope& slope : slopes_at(family.tape, row_formula(family, row), is_own, point)) {
      Equation& equation = equations_[slope.variable];
      if (slope.value != 0) equation.terms.push_back({row, slope.value});
      if (!slope.rates.empty()) equation.term_doubts.push_back({row, slope.doubt(errors_)});
    }
  }
}

void Stationarity::request(const SparseVector& weights, double value, double error) {
  equations_.push_back({weights, {value, value}, {0, value, error, {}}, {}});
}

lp::Status Stationarity::solve(Excuse excuse, Limits& limits) {
  if (!is_defined()) return lp::Status::infeasible;
  if (excuse != Excuse::none) allow_for_curved_rows(limits);
  return run(excuse, limits);
}

bool Stationarity::is_defined() const {
  const auto is_finite = [](const Entry& term) { return std::isfinite(term.value); };
  return std::all_of(equations_.begin(), equations_.end(), [&](const Equation& each) {
    return std::isfinite(each.slope.value + each.slope.doubt(errors_)) &&
           std::all_of(each.terms.begin(), each.terms.end(), is_finite);
  });
}

/// The doubt in a row's slope counts times the multiplier, which a first solve estimates.
void Stationarity::allow_for_curved_rows(Limits& limits) {
  const auto is_straight = [](const Equation& each) { return each.term_doubts.empty(); };
  if (std::all_of(equations_.begin(), equations_.end(), is_straight)) return;
  if (run(Excuse::anything, limits) != lp::Status::optimal) return;
  for (Equation& equation : equations_) {
    for (const auto& [row, doubt] : std::exchange(equation.term_doubts, {})) {
      if (values_[row] != 0) equation.slope.rounding += doubt * std::abs(values_[row]);
    }
  }
}

lp::LinearProgram Stationarity::program(Excuse excuse) const {
  lp::LinearProgram program;
  for (const auto& [least, most] : multipliers_) add_column(0, least, most, program);
  const int first_error = count(multipliers_) + 2 * count(equations_);
  for (int index = 0; index < count(equations_); ++index) {
    const auto& [row, range, slope, term_doubts] = equations_[index];
    const bool is_free =
        excuse == Excuse::anything || (excuse == Excuse::any_request && index >= own_count_);
    const double excused = excuse >= Excuse::own_errors ? slope.doubt(errors_) : slope.rounding;
    const double cost = is_free || excuse == Excuse::own_errors ? 1 : 0;
    SparseVector terms = row;
    for (const double sign : {1.0, -1.0}) {
      terms.push_back({add_column(cost, 0, is_free ? infinity : excused, program), sign});
    }
    for (const auto& [variable, rate] : slope.rates) {
      if (excuse == Excuse::one_error) terms.push_back({first_error + variable, rate});
    }
    program.rows.append(terms);
    program.row_lower.push_back(range.least);
    program.row_upper.push_back(range.most);
  }
  if (excuse == Excuse::one_error) {
    for (const double error : errors_) add_column(0, -error, error, program);
  }
  return program;
}

lp::Status Stationarity::run(Excuse excuse, Limits& limits) {
  const lp::LinearProgram conditions = program(excuse);
  lp::Simplex simplex(conditions);
  const lp::Status status = simplex.solve(limits);
  values_.clear();
  for (int column = 0; column < simplex.column_count(); ++column) {
    values_.push_back(
        std::clamp(simplex.value(column), conditions.lower[column], conditions.upper[column]));
  }
  return status;
}

double Stationarity::miss(int request) const {
  const int column = count(multipliers_) + 2 * (own_count_ + request);
  return values_[column] + values_[column + 1];
}

}  // namespace stackelberg
