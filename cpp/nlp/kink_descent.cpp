#include "nlp/kink_descent.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace stackelberg::nlp {
namespace {

/// The lifted program is dense.
constexpr int most_kinks = 300;
constexpr int most_crossings = 50;

std::vector<int> every_row(const Problem& problem) {
  std::vector<int> rows(problem.row_count());
  std::iota(rows.begin(), rows.end(), 0);
  return rows;
}

Standing with_tie(const Minimum& minimum) {
  return {minimum.sample.standing.violation, minimum.sample.standing.cost + minimum.tie()};
}

}  // namespace

std::optional<KinkDescent> KinkDescent::of(const Problem& problem, const Tape& tape,
                                           const std::vector<int>& variables, const Formula& cost,
                                           const std::vector<int>& rows) {
  std::vector<Formula> formulas{cost};
  for (const int row : rows) formulas.push_back(row_formula(problem, row));
  std::vector<Formula> kinks;
  for (const int node : find_kinks(tape, formulas, variables))
    kinks.push_back({0, {}, {{node, 1}}});
  if (kinks.empty() || count(kinks) > most_kinks) return std::nullopt;
  return KinkDescent(lift(problem, tape, formulas, variables, rows), {tape, kinks, variables});
}

KinkDescent::KinkDescent(const Lifting& lifting, Functions heights)
    : lifted_(lifting.problem, lifting.problem.tape, lifting.problem.leader().variables,
              {cost_formula(lifting.problem, 0)}, every_row(lifting.problem)),
      heights_(std::move(heights)),
      source_(lifting.source),
      inputs_(source_.size()),
      sides_(kink_count()) {}

void KinkDescent::fix(const Point& point) {
  for (int index = 0; index < count(source_); ++index) inputs_[index] = point[source_[index]];
  lifted_.fix(inputs_);
  heights_.fix(point);
}

void KinkDescent::improve(Program& program, Minimum& minimum, Limits& limits) {
  met_.clear();
  descend(program, minimum, {}, limits);
  for (int crossing = 0; crossing < most_crossings; ++crossing) {
    if (!cross(program, minimum, limits)) return;
  }
}

bool KinkDescent::cross(Program& program, Minimum& minimum, Limits& limits) {
  const std::vector<int> met = met_;
  if (count(met) > 1 && descend(program, minimum, met, limits)) return true;
  return std::any_of(met.begin(), met.end(),
                     [&](int kink) { return descend(program, minimum, {kink}, limits); });
}

bool KinkDescent::descend(Program& program, Minimum& minimum, const std::vector<int>& crossed,
                          Limits& limits) {
  if (minimum.is_unbounded || limits.reached()) return false;
  start_at(minimum.sample.point);
  if (!end_.sample.is_defined) return false;
  hold_sides(crossed);
  lifted_.evaluate(end_.sample);
  sqp_.minimise(lifted_, end_, limits);

  trial_ = end_;
  trial_.sample.point = end_.sample.point.head(program.size());
  program.evaluate(trial_.sample);
  const bool gains = with_tie(trial_) < minimum.sample.standing;
  if (!gains && (!crossed.empty() || with_tie(minimum) < trial_.sample.standing)) return false;
  met_ = kinks_met();
  for (int kink = 0; kink < kink_count(); ++kink) {
    sides_[kink] = lifted_.row_upper[first_row(kink) + 1] == 0 ? 1 : 0;
  }
  const bool is_faithful = !(with_tie(end_) < trial_.sample.standing);
  trial_.is_converged = end_.is_converged && is_faithful && met_.empty();
  trial_.is_strict = end_.is_strict && trial_.is_converged;
  trial_.is_unbounded = end_.is_unbounded && is_faithful;
  std::swap(minimum, trial_);
  return gains;
}

void KinkDescent::start_at(const Vector& point) {
  heights_.move_to(point.data());
  Vector& start = end_.sample.point;
  start.resize(lifted_.size());
  start.head(point.size()) = point;
  for (int kink = 0; kink < kink_count(); ++kink) {
    start[point.size() + kink] = heights_.free_part(kink);
  }
  lifted_.row_upper.tail(2 * kink_count()).setConstant(infinity);
  lifted_.evaluate(end_.sample);
}

// Outer kinks go first, because holding one is a reason to hold those within it.
void KinkDescent::hold_sides(const std::vector<int>& crossed) {
  lifted_.differentiate(end_.sample, slopes_);
  for (int kink = kink_count() - 1; kink >= 0; --kink) {
    const int row = first_row(kink);
    int side = end_.sample.rows[row + 1] < end_.sample.rows[row] ? 1 : 0;
    const bool is_met = place_in(met_, kink) >= 0;
    if (is_met) side = place_in(crossed, kink) >= 0 ? 1 - sides_[kink] : sides_[kink];
    if (is_met || needs_holding(kink)) lifted_.row_upper[row + side] = 0;
  }
}

/// Whether the cost or another row could gain from a variable that leaves its kink.
bool KinkDescent::needs_holding(int kink) const {
  const int variable = lifted_.size() - kink_count() + kink;
  const int own_row = first_row(kink);
  const double outwards = slopes_.normals(variable, own_row);
  for (int row = 0; row < lifted_.row_count(); ++row) {
    if (row == own_row || row == own_row + 1) continue;
    const double rate = outwards * slopes_.normals(variable, row);
    if (rate > 0 && lifted_.row_lower[row] > -infinity) return true;
    if (rate < 0 && lifted_.row_upper[row] < infinity) return true;
  }
  return outwards * slopes_.gradient[variable] < 0;
}

std::vector<int> KinkDescent::kinks_met() const {
  std::vector<int> met;
  for (int kink = 0; kink < kink_count(); ++kink) {
    const int row = first_row(kink);
    const bool is_held = lifted_.row_upper.segment(row, 2).minCoeff() == 0;
    const double near = tolerance::kink * end_.sample.row_magnitudes.segment(row, 2).maxCoeff();
    if (is_held && end_.sample.rows.segment(row, 2).maxCoeff() <= near) met.push_back(kink);
  }
  return met;
}

}  // namespace stackelberg::nlp
