#include "reply/deviation.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/decimals.hpp"
#include "lp/simplex.hpp"
#include "problem/feasibility.hpp"
#include "reply/linear_follower.hpp"

namespace stackelberg {
namespace {

/// A family's problem in the step from a point.
class Steps {
 public:
  /// A bound counts as tight if the point misses it within tolerance, or meets it with a slack that
  /// an error of `precision` explains.
  Steps(const Problem& family, const Point& point, double precision);

  bool has_same_slacks(const Steps& other) const {
    return problem_.lower == other.problem_.lower && problem_.upper == other.problem_.upper &&
           problem_.row_lower == other.problem_.row_lower &&
           problem_.row_upper == other.problem_.row_upper;
  }
  /// The slacks are taken to have errors of `precision`.
  Deviation best(double precision, const FamilySolver& solve, Limits& limits) const;

 private:
  void shift(const Measurement& at, double precision, double& lower, double& upper);
  double doubt_in_slacks(const Point& step, double precision, Limits& limits) const;
  /// Fixes the step's whole numbers and its bottom players' choices. False if the point has them.
  bool hold_jumps(const Point& step, lp::Simplex& simplex) const;

  const Point& point_;
  Problem problem_;
  std::vector<Doubt> doubts_;  ///< By variable, then by row.
};

Steps::Steps(const Problem& family, const Point& point, double precision)
    : point_(point), problem_(family) {
  for (int variable = 0; variable < family.variable_count(); ++variable) {
    Measurement at = measure_variable(family, variable, point);
    at.doubt.scale = std::min(at.doubt.scale, family.upper[variable] - family.lower[variable]);
    shift(at, precision, problem_.lower[variable], problem_.upper[variable]);
  }
  problem_.rows = {};
  SparseVector terms;
  for (int row = 0; row < family.row_count(); ++row) {
    terms.clear();
    for (const Entry& term : family.rows[row]) {
      if (problem_.lower[term.index] != 0 || problem_.upper[term.index] != 0) terms.push_back(term);
    }
    problem_.rows.append(terms);
    shift(measure_row(family, row, point), precision, problem_.row_lower[row],
          problem_.row_upper[row]);
  }
  problem_.players.front().constant = 0;
  problem_.start.clear();
}

void Steps::shift(const Measurement& at, double precision, double& lower, double& upper) {
  const bool is_equality = lower == upper;
  const auto room = [&](double slack) {
    const double forgiven = at.doubt.at(slack < 0 || is_equality ? tolerance::feasibility : precision);
    return std::abs(slack) <= forgiven ? 0 : as_written(slack, at.doubt.rounding);
  };
  lower = -room(at.value - lower);
  upper = room(upper - at.value);
  doubts_.push_back(at.doubt);
}

Deviation Steps::best(double precision, const FamilySolver& solve, Limits& limits) const {
  const Outcome outcome = solve(problem_);
  if (outcome.status == Status::unbounded) return {infinity, 0, {}, true};
  Deviation deviation{0, 0, {}, outcome.is_proved()};
  if (!outcome.has_point()) return deviation;
  deviation.gain = std::max(0.0, -outcome.cost);
  deviation.doubt = tolerance::resolution * magnitude(problem_.leader().cost, outcome.point);
  if (deviation.is_gain()) deviation.doubt += doubt_in_slacks(outcome.point, precision, limits);
  deviation.reply = point_;
  for (int variable = 0; variable < count(point_); ++variable) {
    const double step = outcome.point[variable];
    const double rounding = tolerance::evaluation * (std::abs(point_[variable]) + std::abs(step));
    deviation.reply[variable] = as_written(point_[variable] + step, rounding);
  }
  return deviation;
}

double Steps::doubt_in_slacks(const Point& step, double precision, Limits& limits) const {
  lp::Simplex simplex(relax(problem_));
  // On one face, a short way along the step gains too, and no slack stops that.
  if (!hold_jumps(step, simplex) || simplex.solve(limits) != lp::Status::optimal) return 0;
  double doubt = 0;
  for (int variable = 0; variable < count(doubts_); ++variable) {
    const bool is_whole = variable < count(step) && problem_.integer[variable];
    if (is_whole || simplex.value(variable) == 0) continue;
    const bool is_written = simplex.value(variable) == std::round(simplex.value(variable));
    const double error = is_written ? 0 : doubts_[variable].at(precision);
    doubt += std::abs(simplex.reduced_cost(variable)) * error;
  }
  return doubt;
}

bool Steps::hold_jumps(const Point& step, lp::Simplex& simplex) const {
  bool jumps = false;
  const auto hold = [&](int variable, double value) {
    simplex.set_bounds(variable, value, value);
    jumps = jumps || value != 0;
  };
  const int columns = count(step);
  for (int variable = 0; variable < columns; ++variable) {
    if (problem_.integer[variable]) hold(variable, step[variable]);
  }
  for (int player = 1; player < count(problem_.players); ++player) {
    LinearFollower bottom(problem_, player);
    std::vector<double> slacks;
    for (const Side& side : bottom.sides()) {
      const int row = side.variable - columns;
      const double value = row < 0 ? step[side.variable] : dot(problem_.rows[row], step);
      slacks.push_back(std::max(0.0, side.slack(value)));
    }
    if (bottom.solve(slacks.data()) != lp::Status::optimal) continue;
    for (int side = 0; side < count(slacks); ++side) {
      const Side& held = bottom.sides()[side];
      if (bottom.multiplier(side) > 0) hold(held.variable, held.bound);
    }
  }
  return jumps;
}

}  // namespace

// The point is taken at its word first: closing a slack may carry it over a jump in some reply.
Deviation find_deviation(const Problem& family, const Point& point, double precision,
                         const FamilySolver& solve, Limits& limits) {
  const Steps exact(family, point, tolerance::cancellation);
  Deviation deviation = exact.best(precision, solve, limits);
  if (!deviation.is_gain() || deviation.reply.empty()) return deviation;
  const Steps forgiving(family, point, precision);
  if (forgiving.has_same_slacks(exact)) return deviation;
  const Deviation remaining = forgiving.best(precision, solve, limits);
  if (remaining.is_gain()) return remaining;
  deviation.doubt = deviation.gain;
  deviation.is_known = remaining.is_known;
  return deviation;
}

}  // namespace stackelberg
