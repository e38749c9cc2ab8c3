#include "reformulation/dual_program.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stackelberg::reformulation {
namespace {

class Dualiser {
 public:
  Dualiser(const ChargedProgram& charged, Problem& problem)
      : problem_(problem),
        first_(problem.variable_count()),
        reduced_costs_(charged.costs),
        objective_(charged.fee) {
    const lp::LinearProgram& program = charged.program;
    for (int row = 0; row < count(program.rows); ++row)
      add_row(program.rows[row], program.row_lower[row], program.row_upper[row]);
    for (int column = 0; column < count(reduced_costs_); ++column)
      add_column(reduced_costs_[column], program.lower[column], program.upper[column]);
    objective_.tidy();
  }

  const Quadratic& objective() const { return objective_; }

 private:
  int add_multiplier(double lower, double upper, double reward) {
    const int multiplier = problem_.add_variable(lower, upper);
    problem_.players.front().variables.push_back(multiplier);
    objective_.linear.push_back({multiplier, reward});
    return multiplier;
  }

  void add_row(SparseView terms, double lower, double upper) {
    const auto add = [&](int multiplier) {
      for (const auto& [column, value] : terms)
        reduced_costs_[column].linear.push_back({multiplier, -value});
    };
    if (lower == upper) return add(add_multiplier(-infinity, infinity, lower));
    if (lower > -infinity) add(add_multiplier(0, infinity, lower));
    if (upper < infinity) add(add_multiplier(-infinity, 0, upper));
  }

  /// The variable is counted from its bound that is nearer to zero.
  void add_column(Quadratic reduced_cost, double lower, double upper) {
    if (std::isinf(lower) && std::isinf(upper)) return require(reduced_cost, 0, 0);
    const bool is_from_lower = std::abs(lower) <= std::abs(upper);
    objective_.add(reduced_cost, is_from_lower ? lower : upper);
    if (lower == upper) return;
    if (upper - lower < infinity) {
      const int multiplier = add_multiplier(0, infinity, lower - upper);
      reduced_cost.linear.push_back({multiplier, is_from_lower ? 1.0 : -1.0});
    }
    require(reduced_cost, is_from_lower ? 0 : -infinity, is_from_lower ? infinity : 0);
  }

  void require(const Quadratic& formula, double lower, double upper) {
    lower -= formula.constant;
    upper -= formula.constant;
    if (formula.linear.size() != 1 || formula.linear.front().index < first_)
      return problem_.add_row(0, formula.linear, lower, upper);
    const auto [multiplier, value] = formula.linear.front();
    const double least = std::max(problem_.lower[multiplier], (value > 0 ? lower : upper) / value);
    const double most = std::min(problem_.upper[multiplier], (value > 0 ? upper : lower) / value);
    if (least > most) return problem_.add_row(0, formula.linear, lower, upper);
    problem_.lower[multiplier] = least;
    problem_.upper[multiplier] = most;
  }

  Problem& problem_;
  int first_;
  std::vector<Quadratic> reduced_costs_;
  Quadratic objective_;
};

class Spread {
 public:
  void add(double number) {
    if (number == 0 || std::isinf(number)) return;
    least_ = std::min(least_, std::abs(number));
    most_ = std::max(most_, std::abs(number));
  }
  double ratio() const { return std::max(1.0, most_ / least_); }

 private:
  double least_ = infinity;
  double most_ = 0;
};

}  // namespace

Quadratic add_dual(const ChargedProgram& charged, Problem& problem) {
  return Dualiser(charged, problem).objective();
}

double spread_of(const ChargedProgram& charged) {
  const lp::LinearProgram& program = charged.program;
  Spread costs;
  Spread bounds;
  Spread coefficients;
  for (const Quadratic& cost : charged.costs) {
    costs.add(cost.constant);
    for (const Entry& term : cost.linear) costs.add(term.value);
  }
  for (const auto* ends :
       {&program.lower, &program.upper, &program.row_lower, &program.row_upper}) {
    for (const double end : *ends) bounds.add(end);
  }
  for (int row = 0; row < count(program.rows); ++row) {
    for (const Entry& term : program.rows[row]) coefficients.add(term.value);
  }
  return costs.ratio() * bounds.ratio() * coefficients.ratio();
}

}  // namespace stackelberg::reformulation
