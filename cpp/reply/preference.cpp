#include "reply/preference.hpp"

#include <array>
#include <cmath>

namespace stackelberg {
namespace {

/// How much a player's cost counts beside that of the player below it.
constexpr double deference = 1e-6;
/// How much the parent's cost counts in each stage of a slide.
constexpr std::array shares{1e-3, 1e-6, 1e-9};

std::vector<Formula> costs_of(const Problem& problem, int player, const std::vector<int>& above) {
  std::vector<Formula> costs{cost_formula(problem, player)};
  for (const int each : above) costs.push_back(cost_formula(problem, each));
  return costs;
}

std::vector<int> rows_on(const Problem& problem, const std::vector<int>& players,
                         const std::vector<int>& variables) {
  std::vector<int> rows;
  for (const int player : players) {
    for (const int row : problem.players[player].rows) {
      if (mentions(problem.tape, row_formula(problem, row), variables)) rows.push_back(row);
    }
  }
  return rows;
}

}  // namespace

Preference::Preference(const Problem& problem, int player, const std::vector<int>& above,
                       const std::vector<int>& variables)
    : program_(problem, problem.tape, variables, costs_of(problem, player, above),
               rows_on(problem, {player, above.front()}, variables)),
      lower_(program_.lower),
      upper_(program_.upper) {
  program_.row_tolerance = tolerance::leader_row;
}

void Preference::weigh(double own, double parent) {
  program_.cost_weights[0] = own;
  program_.cost_weights[1] = parent;
  if (program_.cost_weights.size() > 2) program_.cost_weights[2] = parent * deference;
}

nlp::Standing Preference::judge(const Point& point) {
  program_.lower = lower_;
  program_.upper = upper_;
  program_.fix(point);
  program_.gather(point, minimum_.sample.point);
  weigh(0, 1);
  program_.evaluate(minimum_.sample);
  return minimum_.sample.standing;
}

void Preference::slide(Point& point, const std::vector<int>& level, double scale, Limits& limits) {
  nlp::Sample& sample = minimum_.sample;
  judge(point);
  if (!sample.is_defined) return;
  program_.differentiate(sample, slopes_);
  double parent_scale = sample.magnitude;
  for (int index = 0; index < program_.size(); ++index) {
    parent_scale += std::abs(slopes_.gradient[index]) * program_.reach(index, sample.point[index]);
    if (place_in(level, program_.variables()[index]) >= 0) continue;
    program_.lower[index] = program_.upper[index] = sample.point[index];
  }
  const double ratio = scale > 0 && parent_scale > 0 ? scale / parent_scale : 1;
  if (scale > 0 && repeats_last_slide(shares.back() * ratio, limits)) {
    return program_.scatter(repeated_.sample.point, point);
  }
  for (const double share : shares) {
    weigh(1, share * ratio);
    program_.evaluate(sample);
    sqp_.minimise(program_, minimum_, limits);
    if (scale == 0 || !sample.standing.is_feasible()) break;
  }
  last_end_ = sample.point;
  program_.scatter(sample.point, point);
}

/// The parent's favourite among the best replies often stays the same while others' values change.
bool Preference::repeats_last_slide(double weight, Limits& limits) {
  if (last_end_.size() == 0) return false;
  nlp::Sample& sample = repeated_.sample;
  program_.clip(last_end_);
  sample.point = last_end_;
  weigh(1, weight);
  program_.evaluate(sample);
  sqp_.minimise(program_, repeated_, limits);
  return repeated_.is_converged && nlp::coincide(program_, sample.point, last_end_);
}

}  // namespace stackelberg
