#include "nlp/tape_program.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stackelberg::nlp {
namespace {

std::vector<Formula> with_rows(std::vector<Formula> formulas, const Problem& problem,
                               const std::vector<int>& rows) {
  for (const int row : rows) formulas.push_back(row_formula(problem, row));
  return formulas;
}

Vector pick(const std::vector<double>& values, const std::vector<int>& places) {
  Vector picked(count(places));
  for (int index = 0; index < count(places); ++index) picked[index] = values[places[index]];
  return picked;
}

}  // namespace

TapeProgram::TapeProgram(const Problem& problem, const Tape& tape, std::vector<int> variables,
                         const std::vector<Formula>& costs, const std::vector<int>& rows)
    : cost_weights(Vector::Ones(count(costs))),
      variables_(std::move(variables)),
      functions_(tape, with_rows(costs, problem, rows), variables_),
      scratch_(count(variables_)),
      weights_(functions_.size()) {
  lower = pick(problem.lower, variables_);
  upper = pick(problem.upper, variables_);
  row_lower = pick(problem.row_lower, rows);
  row_upper = pick(problem.row_upper, rows);
  row_units.resize(row_count());
  for (int row = 0; row < row_count(); ++row) row_units[row] = functions_.unit(cost_count() + row);
  for (int row = 0; row < row_count(); ++row) note_big_m(problem, rows[row], row);
}

void TapeProgram::note_big_m(const Problem& problem, int source, int row) {
  const auto is_whole = [&](const Entry& term) { return problem.integer[term.index]; };
  if (problem.row_nodes[source] == no_node &&
      std::none_of(problem.rows[source].begin(), problem.rows[source].end(), is_whole)) {
    return;
  }
  const Formula formula = row_formula(problem, source);
  double smallest = infinity;
  for (const auto* terms : {&formula.linear, &formula.nodes}) {
    for (const Entry& term : *terms) smallest = std::min(smallest, std::abs(term.value));
  }
  BigM big{row, {}, {}, 0};
  for (const Entry& term : formula.linear) {
    if (!is_whole(term) || std::abs(term.value) < tolerance::lopsided * smallest) continue;
    const int place = place_in(variables_, term.index);
    (place < 0 ? big.outside : big.own).push_back({place < 0 ? term.index : place, term.value});
  }
  if (big.own.empty() && big.outside.empty()) return;
  row_units[row] = std::min(row_units[row], smallest);
  big_m_.push_back(std::move(big));
}

void TapeProgram::fix(const Point& point) {
  functions_.fix(point);
  for (BigM& big : big_m_) big.outside_sum = dot(big.outside, point);
}

/// A whole number has no doubt, so of a big-M's term only the rounding counts.
void TapeProgram::discount_big_m(Sample& sample) const {
  for (const BigM& big : big_m_) {
    const int function = cost_count() + big.row;
    double own = 0;
    for (const auto& [place, value] : big.own) own += std::abs(value * sample.point[place]);
    const double rest = std::abs(functions_.fixed_part(function) - big.outside_sum) +
                        functions_.magnitude(function) - own;
    const double rounding = tolerance::evaluation * (own + std::abs(big.outside_sum));
    sample.row_magnitudes[big.row] = std::max(rest, row_units[big.row]) + rounding / row_tolerance;
  }
}

void TapeProgram::gather(const Point& point, Vector& own) const {
  own.resize(size());
  for (int index = 0; index < size(); ++index) own[index] = point[variables_[index]];
  clip(own);
}

void TapeProgram::scatter(const Vector& own, Point& point) const {
  for (int index = 0; index < size(); ++index) point[variables_[index]] = own[index];
}

void TapeProgram::evaluate(Sample& sample) {
  functions_.move_to(sample.point.data());
  sample.standing.cost = sample.magnitude = 0;
  for (int cost = 0; cost < cost_count(); ++cost) {
    if (cost_weights[cost] == 0) continue;
    sample.standing.cost += cost_weights[cost] * functions_.free_part(cost);
    sample.magnitude += std::abs(cost_weights[cost]) * functions_.magnitude(cost);
  }
  sample.rows.resize(row_count());
  sample.row_magnitudes.resize(row_count());
  for (int row = 0; row < row_count(); ++row) {
    const int function = cost_count() + row;
    const double fixed = functions_.fixed_part(function);
    sample.rows[row] = fixed + functions_.free_part(function);
    sample.row_magnitudes[row] =
        std::max(std::abs(fixed) + functions_.magnitude(function), row_units[row]);
  }
  discount_big_m(sample);
  grade(sample, row_tolerance);
}

void TapeProgram::differentiate(const Sample& sample, Slopes& slopes) {
  functions_.move_to(sample.point.data());
  functions_.prepare_derivatives();
  slopes.gradient.setZero(size());
  for (int cost = 0; cost < cost_count(); ++cost) {
    if (cost_weights[cost] == 0) continue;
    functions_.gradient(cost, scratch_.data());
    slopes.gradient += cost_weights[cost] * scratch_;
  }
  slopes.normals.resize(size(), row_count());
  for (int row = 0; row < row_count(); ++row) {
    functions_.gradient(cost_count() + row, slopes.normals.col(row).data());
  }
  slopes.is_rough = functions_.is_near_kink();
}

void TapeProgram::hessian(const Vector& multipliers, Matrix& result, Limits& limits) {
  weights_.head(cost_count()) = cost_weights;
  weights_.tail(row_count()) = -multipliers.head(row_count());
  result.resize(size(), size());
  functions_.hessian(weights_.data(), result.data(), limits);
}

}  // namespace stackelberg::nlp
