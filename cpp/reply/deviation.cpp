#include "reply/deviation.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/decimals.hpp"
#include "lp/simplex.hpp"
#include "problem/feasibility.hpp"
#include "reply/bottom_level.hpp"

namespace stackelberg {
namespace {

/// In whole cents, which no rounding error leaves a number.
bool is_written(double value) { return std::round(100 * value) / 100 == value; }

double size_of(SparseView terms, const Point& step) {
  double size = 0;
  for (const auto& [variable, value] : terms) size += std::abs(value * step[variable]);
  return size;
}

/// A continuous variable that was computed from a row has that row's rounding.
std::vector<double> inherited_rounding(const Problem& family,
                                       const std::vector<Measurement>& rows) {
  std::vector<double> roundings(family.variable_count());
  for (int row = 0; row < family.row_count(); ++row) {
    for (const auto& [variable, value] : family.rows[row]) {
      if (family.integer[variable]) continue;
      const double share = rows[row].doubt.rounding / std::abs(value);
      roundings[variable] = std::max(roundings[variable], std::min(share, tolerance::inherited));
    }
  }
  return roundings;
}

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
  double doubt_in_sum(const Point& step) const;
  double doubt_in_rows(const Point& step, double precision, Limits& limits) const;
  /// Fixes the step's whole numbers and its bottom players' choices. False if the point has them.
  bool hold_jumps(const Point& step, lp::Simplex& simplex, Limits& limits) const;

  const Point& point_;
  Problem problem_;
  std::vector<Doubt> doubts_;  ///< By variable, then by row.
};

Steps::Steps(const Problem& family, const Point& point, double precision)
    : point_(point), problem_(family) {
  std::vector<Measurement> rows;
  rows.reserve(family.row_count());
  for (int row = 0; row < family.row_count(); ++row)
    rows.push_back(measure_row(family, row, point));
  const std::vector<double> roundings = inherited_rounding(family, rows);
  for (int variable = 0; variable < family.variable_count(); ++variable) {
    Measurement at = measure_variable(family, variable, point);
    at.doubt.scale = std::min(at.doubt.scale, family.upper[variable] - family.lower[variable]);
    at.doubt.rounding += roundings[variable];
    shift(at, precision, problem_.lower[variable], problem_.upper[variable]);
  }
  problem_.rows = {};
  SparseVector terms;
  for (int row = 0; row < family.row_count(); ++row) {
    terms.clear();
    for (const Entry& term : family.rows[row]) {
      if (problem_.lower[term.index] != 0 || problem_.upper[term.index] != 0) terms.push_back(term);
      if (!is_written(point[term.index]))
        rows[row].doubt.rounding += std::abs(term.value) * roundings[term.index];
    }
    problem_.rows.append(terms);
    shift(rows[row], precision, problem_.row_lower[row], problem_.row_upper[row]);
  }
  problem_.players.front().constant = 0;
  problem_.start.clear();
}

void Steps::shift(const Measurement& at, double precision, double& lower, double& upper) {
  const bool is_equality = lower == upper;
  const auto room = [&](double slack) {
    const double forgiven =
        at.doubt.at(slack < 0 || is_equality ? tolerance::feasibility : precision);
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
  deviation.doubt = doubt_in_sum(outcome.point);
  if (deviation.is_gain()) deviation.doubt += doubt_in_rows(outcome.point, precision, limits);
  deviation.reply = point_;
  for (int variable = 0; variable < count(point_); ++variable) {
    const double step = outcome.point[variable];
    const double rounding = tolerance::evaluation * (std::abs(point_[variable]) + std::abs(step));
    deviation.reply[variable] = as_written(point_[variable] + step, rounding);
  }
  return deviation;
}

double Steps::doubt_in_sum(const Point& step) const {
  const double longest = lp::largest_size(step);
  double doubt = 0;
  for (const auto& [variable, value] : problem_.leader().cost) {
    const double move = std::abs(step[variable]);
    const bool is_noise =
        move <= doubts_[variable].at(tolerance::vertex) + tolerance::rounding * longest;
    doubt += std::abs(value) * move * (is_noise ? 2 : tolerance::resolution);
  }
  return doubt;
}

double Steps::doubt_in_rows(const Point& step, double precision, Limits& limits) const {
  lp::Simplex simplex(relax(problem_));
  // On one face, a short way along the step gains too, and no slack stops that.
  const bool jumps = hold_jumps(step, simplex, limits);
  if (simplex.solve(limits) != lp::Status::optimal) return 0;
  double doubt = 0;
  for (int variable = 0; variable < count(doubts_); ++variable) {
    const int row = variable - count(step);
    if (row < 0 && problem_.integer[variable]) continue;
    double error = row < 0 ? 0 : tolerance::rounding * size_of(problem_.rows[row], step);
    if (jumps && !is_written(simplex.value(variable))) error += doubts_[variable].at(precision);
    doubt += std::abs(simplex.reduced_cost(variable)) * error;
  }
  return doubt;
}

bool Steps::hold_jumps(const Point& step, lp::Simplex& simplex, Limits& limits) const {
  bool jumps = false;
  const auto hold = [&](int variable, double value) {
    simplex.set_bounds(variable, value, value);
    jumps = jumps || value != 0;
  };
  const int columns = count(step);
  for (int variable = 0; variable < columns; ++variable) {
    if (problem_.integer[variable]) hold(variable, step[variable]);
  }
  BottomLevel level(problem_);
  level.move_to(problem_, step);
  for (int follower = 0; follower < level.follower_count(); ++follower) {
    if (level.solve(follower, limits) != lp::Status::optimal) continue;
    for (int side = level.first_side(follower); side < level.first_side(follower + 1); ++side) {
      if (level.multiplier(side) > 0) hold(level.sides()[side].variable, level.sides()[side].bound);
    }
  }
  return jumps;
}

}  // namespace

// The point is taken at its word first: closing a slack may carry it over a jump in some reply.
Deviation find_deviation(const Problem& family, const Point& point, Precision precision,
                         const FamilySolver& solve, Limits& limits) {
  const Steps exact(family, point, tolerance::cancellation);
  Deviation deviation = exact.best(precision.slack, solve, limits);
  if (!deviation.is_gain() || deviation.reply.empty()) return deviation;
  const Steps forgiving(family, point, precision.tight);
  if (forgiving.has_same_slacks(exact)) return deviation;
  Deviation remaining = forgiving.best(precision.slack, solve, limits);
  if (remaining.is_gain()) return remaining;
  deviation.doubt = deviation.gain;
  deviation.is_known = remaining.is_known;
  return deviation;
}

}  // namespace stackelberg
