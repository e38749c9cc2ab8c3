#include "heuristics/fitness.hpp"

#include <algorithm>
#include <cmath>

#include "problem/whole_numbers.hpp"
#include "tree/search.hpp"

namespace stackelberg::heuristics {
namespace {

/// A repair solves dense quadratic programs.
constexpr int most_repaired_variables = 300;

std::vector<int> rows_within(const Problem& problem, const std::vector<int>& variables) {
  std::vector<int> rows;
  for (int row = 0; row < problem.row_count(); ++row) {
    const std::vector<int> present = variables_in(problem.tape, row_formula(problem, row));
    if (std::includes(variables.begin(), variables.end(), present.begin(), present.end())) {
      rows.push_back(row);
    }
  }
  return rows;
}

}  // namespace

Fitness::Fitness(const Problem& problem, Limits& limits)
    : Anticipation(problem, {0}, tree::solve_nested),
      problem_(problem),
      limits_(limits),
      own_row_numbers_(rows_within(problem, variables())),
      own_rows_(problem, problem.tape, variables(), {}, own_row_numbers_) {
  for (int index = 0; index < size(); ++index) {
    if (problem.integer[variables()[index]]) integers_.push_back(index);
  }
  free_integers();
  own_rows_.fix({});
  for (const int row : problem.leader().rows) {
    if (problem.row_lower[row] == problem.row_upper[row] && place_in(own_row_numbers_, row) < 0) {
      has_equality_on_replies_ = true;
    }
  }
}

void Fitness::pin_integers(nlp::Program& program, const nlp::Sample& sample) const {
  for (const int index : integers_)
    program.lower[index] = program.upper[index] = sample.point[index];
}

void Fitness::free_integers() {
  for (const int index : integers_) {
    lower[index] = round_up(problem_.lower[variables()[index]]);
    upper[index] = round_down(problem_.upper[variables()[index]]);
  }
}

bool Fitness::repair(nlp::Vector& decision) {
  const bool is_repaired = repairs && size() <= most_repaired_variables;
  if (is_repaired && own_rows_.row_count() > 0) meet_own_rows(decision);
  round(decision);
  return !(is_repaired && has_equality_on_replies_);
}

void Fitness::evaluate(nlp::Sample& sample) {
  const bool is_final = repair(sample.point);
  Anticipation::evaluate(sample);
  if (!is_final) meet_equalities(sample);
}

bool Fitness::confirms(nlp::Sample& sample, Effort effort, const Point* guide) {
  nlp::Standing claimed = sample.standing;
  claimed.violation *= 2;
  claimed.cost += tolerance::improvement * std::max(1.0, sample.magnitude);
  look(effort, guide);
  evaluate(sample);
  return !(claimed < sample.standing);
}

void Fitness::round(nlp::Vector& decision) const {
  for (const int index : integers_) {
    decision[index] =
        std::min(std::max(std::round(decision[index]), lower[index]), upper[index]) + 0.0;
  }
}

/// First as if all variables were continuous, and then with the integer ones rounded.
void Fitness::meet_own_rows(nlp::Vector& decision) {
  own_rows_.lower = lower;
  own_rows_.upper = upper;
  repaired_.point = decision;
  for (int pass = integers_.empty() ? 1 : 0; pass < 2; ++pass) {
    own_rows_.evaluate(repaired_);
    restoration_.run(own_rows_, repaired_, limits_);
    round(repaired_.point);
    pin_integers(own_rows_, repaired_);
  }
  decision = repaired_.point;
}

/// No particle meets an equality by chance.
void Fitness::meet_equalities(nlp::Sample& sample) {
  if (sample.standing.is_feasible()) return;
  const nlp::Vector lowest = lower;
  const nlp::Vector highest = upper;
  pin_integers(*this, sample);
  repairs = false;
  restoration_.run(*this, sample, limits_);
  repairs = true;
  lower = lowest;
  upper = highest;
}

}  // namespace stackelberg::heuristics
