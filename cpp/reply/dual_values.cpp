#include "reply/dual_values.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "lp/simplex.hpp"
#include "problem/family.hpp"
#include "problem/feasibility.hpp"
#include "problem/tangent.hpp"

namespace stackelberg {
namespace {

/// Weights by the place of a row among its player's, for each variable that holds dual values.
using Shares = std::map<int, SparseVector>;

Shares shares_of(const Problem& problem, int player) {
  Shares shares;
  if (problem.duals.empty()) return shares;
  std::map<int, int> places;
  for (const int row : problem.players[player].rows) places.emplace(row, count(places));
  for (const auto& [variable, row, weight] : problem.duals) {
    const auto found = places.find(row);
    if (found != places.end()) shares[variable].push_back({found->second, weight});
  }
  return shares;
}

/// The values that the multiplier of a row or of a variable's bounds may take.
struct Signs {
  double least;
  double most;

  Signs(const Measurement& at, double lower, double upper) {
    const double forgiven = at.doubt.at(tolerance::feasibility);
    least = upper - at.value <= forgiven || lower == upper ? -infinity : 0;
    most = at.value - lower <= forgiven || lower == upper ? infinity : 0;
  }
};

/// An LP whose first columns are the multipliers. Each equation has two more, for its miss.
class Stationarity {
 public:
  Stationarity(const Problem& problem, int player, const Point& point, const Shares& shares);

  lp::Status solve(Limits& limits);
  /// Lets the dual variables be as far off as they must.
  void release_dual_variables() { are_duals_released_ = true; }

  double multiplier(int place) const { return values_[place]; }
  SparseVector dual_misses() const;

 private:
  struct Equation {
    SparseVector terms;
    double lower = 0;
    double upper = 0;
    double doubt = 0;
    SparseVector term_doubts;  ///< In the slopes of curved rows.
    int dual_variable = -1;
  };

  void add_multipliers(const Problem& family, const Point& point,
                       const std::vector<double>& errors);
  void allow_for_curved_rows(Limits& limits);
  lp::Status run(const lp::LinearProgram& program, Limits& limits);
  lp::LinearProgram with_misses(bool is_limited) const;
  double miss(int equation) const;

  std::vector<Signs> signs_;
  std::vector<Equation> equations_;
  bool are_duals_released_ = false;
  std::vector<double> values_;
};

Stationarity::Stationarity(const Problem& problem, int player, const Point& point,
                           const Shares& shares) {
  const Family family(problem, player, point);
  const Problem& own = family.problem;
  const Point at = family.gather(point);
  const std::vector<double> errors = value_errors(problem, family.source, point);
  equations_.resize(family.own_count);
  for (const Slope& slope : slopes_at(own.tape, cost_formula(own, 0), family.own_count, at)) {
    equations_[slope.variable] = {{}, slope.value, slope.value, slope.doubt(errors), {}};
  }
  for (int variable = 0; variable < family.own_count; ++variable) {
    Measurement measured = measure_variable(own, variable, at);
    measured.doubt.scale =
        std::min(measured.doubt.scale, own.upper[variable] - own.lower[variable]);
    const Signs signs(measured, own.lower[variable], own.upper[variable]);
    equations_[variable].lower -= own.integer[variable] ? infinity : signs.most;
    equations_[variable].upper -= own.integer[variable] ? -infinity : signs.least;
  }
  add_multipliers(own, at, errors);
  const auto is_idle = [](const Equation& each) {
    return each.lower == -infinity && each.upper == infinity;
  };
  equations_.erase(std::remove_if(equations_.begin(), equations_.end(), is_idle), equations_.end());
  for (const auto& [variable, weights] : shares) {
    const double error =
        measure_variable(problem, variable, point).doubt.at(tolerance::feasibility);
    equations_.push_back({weights, point[variable], point[variable], error, {}, variable});
  }
}

void Stationarity::add_multipliers(const Problem& family, const Point& point,
                                   const std::vector<double>& errors) {
  for (int row = 0; row < family.row_count(); ++row) {
    const Signs& signs = signs_.emplace_back(measure_row(family, row, point), family.row_lower[row],
                                             family.row_upper[row]);
    if (signs.least == signs.most) continue;
    for (const Slope& slope :
         slopes_at(family.tape, row_formula(family, row), count(equations_), point)) {
      Equation& equation = equations_[slope.variable];
      if (slope.value != 0) equation.terms.push_back({row, slope.value});
      if (!slope.rates.empty()) equation.term_doubts.push_back({row, slope.doubt(errors)});
    }
  }
}

lp::Status Stationarity::solve(Limits& limits) {
  const auto is_defined = [](const Equation& each) {
    const auto is_finite = [](const Entry& term) { return std::isfinite(term.value); };
    return each.lower < infinity && each.upper > -infinity && std::isfinite(each.doubt) &&
           std::all_of(each.terms.begin(), each.terms.end(), is_finite);
  };
  if (!std::all_of(equations_.begin(), equations_.end(), is_defined)) return lp::Status::infeasible;
  allow_for_curved_rows(limits);
  return run(with_misses(true), limits);
}

/// The doubt in a row's slope counts times the multiplier, which a first solve estimates.
void Stationarity::allow_for_curved_rows(Limits& limits) {
  const auto is_straight = [](const Equation& each) { return each.term_doubts.empty(); };
  if (std::all_of(equations_.begin(), equations_.end(), is_straight)) return;
  if (run(with_misses(false), limits) != lp::Status::optimal) return;
  for (Equation& equation : equations_) {
    for (const auto& [row, doubt] : std::exchange(equation.term_doubts, {})) {
      if (values_[row] != 0) equation.doubt += doubt * std::abs(values_[row]);
    }
  }
}

lp::LinearProgram Stationarity::with_misses(bool is_limited) const {
  lp::LinearProgram program;
  const auto add_column = [&](double cost, double lower, double upper) {
    program.cost.push_back(cost);
    program.lower.push_back(lower);
    program.upper.push_back(upper);
    return count(program.cost) - 1;
  };
  for (const Signs& signs : signs_) add_column(0, signs.least, signs.most);
  for (const Equation& equation : equations_) {
    const bool is_released = are_duals_released_ && equation.dual_variable >= 0;
    const double cost = are_duals_released_ && !is_released ? 0 : 1;
    const double most = is_limited && !is_released ? equation.doubt : infinity;
    SparseVector terms = equation.terms;
    for (const double sign : {1.0, -1.0}) terms.push_back({add_column(cost, 0, most), sign});
    program.rows.append(terms);
    program.row_lower.push_back(equation.lower);
    program.row_upper.push_back(equation.upper);
  }
  return program;
}

lp::Status Stationarity::run(const lp::LinearProgram& program, Limits& limits) {
  lp::Simplex simplex(program);
  const lp::Status status = simplex.solve(limits);
  values_.clear();
  for (int column = 0; column < simplex.column_count(); ++column) {
    values_.push_back(
        std::clamp(simplex.value(column), program.lower[column], program.upper[column]));
  }
  return status;
}

double Stationarity::miss(int equation) const {
  const int column = count(signs_) + 2 * equation;
  return values_[column] + values_[column + 1];
}

SparseVector Stationarity::dual_misses() const {
  SparseVector beyond;
  SparseVector all;
  for (int index = 0; index < count(equations_); ++index) {
    const Equation& equation = equations_[index];
    if (equation.dual_variable < 0) continue;
    all.push_back({equation.dual_variable, miss(index)});
    if (miss(index) > equation.doubt) beyond.push_back(all.back());
  }
  return beyond.empty() ? all : beyond;
}

}  // namespace

std::optional<std::vector<double>> dual_values(const Problem& problem, int player,
                                               const Point& point, Limits& limits) {
  Stationarity conditions(problem, player, with_whole_numbers(problem, point),
                          shares_of(problem, player));
  if (conditions.solve(limits) != lp::Status::optimal) return std::nullopt;
  std::vector<double> values(problem.row_count());
  const std::vector<int>& rows = problem.players[player].rows;
  for (int place = 0; place < count(rows); ++place) {
    values[rows[place]] = conditions.multiplier(place);
  }
  return values;
}

std::optional<SparseVector> misfit_duals(const Problem& problem, int player, const Point& point,
                                         Limits& limits) {
  const Shares shares = shares_of(problem, player);
  if (shares.empty()) return SparseVector{};
  Stationarity conditions(problem, player, point, shares);
  if (conditions.solve(limits) == lp::Status::optimal) return SparseVector{};
  conditions.release_dual_variables();
  const lp::Status status = conditions.solve(limits);
  if (status == lp::Status::optimal) return conditions.dual_misses();
  if (status != lp::Status::infeasible) return std::nullopt;
  SparseVector all;
  for (const auto& share : shares) all.push_back({share.first, infinity});
  return all;
}

}  // namespace stackelberg
