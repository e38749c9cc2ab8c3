#include "tree/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "problem/whole_numbers.hpp"
#include "reformulation/big_m.hpp"

namespace stackelberg::tree {

using Kind = Decision::Kind;

Relaxation::Relaxation(const Problem& problem)
    : problem_(problem),
      simplex_(relax(problem)),
      switches_(reformulation::big_m_switches(problem)) {
  for (int row = 0; row < problem.row_count(); ++row) {
    const double step = lattice_step(problem.rows[row], problem);
    if (step == 0) continue;
    simplex_.set_bounds(problem.variable_count() + row,
                        step * round_up(problem.row_lower[row] / step),
                        step * round_down(problem.row_upper[row] / step));
  }
}

void Relaxation::reset() {
  undo(0);
  for (int variable = 0; variable < problem_.variable_count(); ++variable) {
    double lower = problem_.lower[variable];
    double upper = problem_.upper[variable];
    if (problem_.integer[variable]) {
      lower = round_up(lower);
      upper = round_down(upper);
    }
    simplex_.set_bounds(variable, lower, upper);
  }
  costs_.assign(problem_.variable_count(), 0);
  for (const auto& [variable, value] : problem_.leader().cost) costs_[variable] = value;
  for (int variable = 0; variable < count(costs_); ++variable)
    simplex_.set_cost(variable, costs_[variable]);
}

void Relaxation::apply(const Decision& decision) {
  decisions_.push_back(decision);
  const int index = decision.index;
  if (decision.kind == Kind::add_cut) {
    add_cut(*decision.cut);
  } else if (decision.kind == Kind::waive) {
    if (index >= count(waived_)) waived_.resize(index + 1);
    ++waived_[index];
  } else {
    Range range =
        previous_ranges_.emplace_back(Range{simplex_.lower(index), simplex_.upper(index)});
    if (decision.kind == Kind::at_least) range.lower = std::max(range.lower, decision.value);
    if (decision.kind == Kind::at_most) range.upper = std::min(range.upper, decision.value);
    // Bounds that cross only by rounding meet at the older one.
    const double noise = tolerance::tight * simplex_.unit(index) +
                         tolerance::cancellation * std::abs(decision.value);
    if (range.lower > range.upper &&
        range.lower - range.upper <= std::min(noise, tolerance::widest_rounding)) {
      range.lower = range.upper = decision.kind == Kind::at_least ? range.upper : range.lower;
    }
    simplex_.set_bounds(index, range.lower, range.upper);
  }
}

void Relaxation::apply(const Decisions& decisions) {
  for (const Decision& decision : decisions) apply(decision);
}

void Relaxation::add_cut(const Cut& cut) {
  const int variable = simplex_.column_count() + simplex_.row_count();
  simplex_.add_row(cut.terms, -infinity, cut.upper);
  if (cut.role != Cut::Role::strict) return;
  strict_rows_.push_back(
      {variable, cut.upper, std::max(simplex_.unit(variable), std::abs(cut.upper))});
}

void Relaxation::undo(int kept) {
  int rows = simplex_.row_count();
  for (; count(decisions_) > kept; decisions_.pop_back()) {
    const Decision& last = decisions_.back();
    if (last.kind == Kind::add_cut) {
      --rows;
      if (last.cut->role == Cut::Role::strict) strict_rows_.pop_back();
    } else if (last.kind == Kind::waive) {
      --waived_[last.index];
    } else {
      simplex_.set_bounds(last.index, previous_ranges_.back().lower, previous_ranges_.back().upper);
      previous_ranges_.pop_back();
    }
  }
  if (rows < simplex_.row_count()) simplex_.truncate_rows(rows);
}

bool Relaxation::has_cut(std::uint64_t region, Cut::Role role) const {
  return std::any_of(decisions_.begin(), decisions_.end(), [&](const Decision& decision) {
    return decision.cut && decision.cut->region == region && decision.cut->role == role;
  });
}

bool Relaxation::has_cost_row() const {
  return std::any_of(decisions_.begin(), decisions_.end(), [](const Decision& decision) {
    return decision.cut && decision.cut->role == Cut::Role::cost;
  });
}

const Cut* Relaxation::cut_at(int variable) const {
  int next = problem_.variable_count() + problem_.row_count();
  for (const Decision& decision : decisions_) {
    if (decision.cut && next++ == variable) return decision.cut.get();
  }
  return nullptr;
}

bool Relaxation::is_cost_row(int variable) const {
  const Cut* cut = cut_at(variable);
  return cut != nullptr && cut->role == Cut::Role::cost;
}

SparseVector Relaxation::terms_of(int variable) const {
  if (variable < problem_.variable_count()) return {{variable, 1}};
  if (const Cut* cut = cut_at(variable)) return cut->terms;
  const SparseView row = problem_.rows[variable - problem_.variable_count()];
  return {row.begin(), row.end()};
}

Relaxation::Range Relaxation::range_of(int variable) const {
  const Cut* cut = cut_at(variable);
  return {simplex_.lower(variable), cut != nullptr ? cut->upper : simplex_.upper(variable)};
}

lp::Status Relaxation::solve(Limits& limits, double cutoff) {
  assumed_.clear();
  const auto run = [&] { return simplex_.solve(limits, cutoff - problem_.leader().constant); };
  lp::Status status = run();
  for (const double share : {tolerance::primal, tolerance::least_margin}) {
    const bool is_poor = status == lp::Status::failed ||
                         simplex_.noise() > tolerance::least_margin ||
                         (status == lp::Status::infeasible && is_empty_by_a_hair());
    if (is_poor && loosen_cost_rows(share)) status = run();
  }
  if (status == lp::Status::optimal && pin_switches()) status = run();
  ray_scale_ = status == lp::Status::unbounded ? 1 / largest_scaled_ray_entry() : 0;
  return status;
}

double Relaxation::size_of(const Cut& cut) const {
  double size = std::abs(cut.upper);
  for (const auto& [variable, value] : cut.terms) {
    const double held = std::min(std::max(simplex_.value(variable), simplex_.lower(variable)),
                                 simplex_.upper(variable));
    size += std::abs(value) * std::max(1.0, std::abs(held));
  }
  return size;
}

/// Whether the proof of infeasibility rests on the last digits of cost rows.
bool Relaxation::is_empty_by_a_hair() const {
  if (!has_cost_row()) return false;
  double margin = 0;
  double doubt = 0;
  for (int variable = 0; variable < simplex_.variable_count(); ++variable) {
    const double weight = simplex_.farkas(variable);
    if (weight == 0) continue;
    margin += weight * (weight > 0 ? simplex_.lower(variable) : simplex_.upper(variable));
    if (variable >= problem_.variable_count() + problem_.row_count() && is_cost_row(variable)) {
      doubt += std::abs(weight) * tolerance::tight * size_of(*cut_at(variable));
    }
  }
  return margin < doubt;
}

// A cost row may be nearly parallel to others. What it lets through is caught by sharpening.hpp.
bool Relaxation::loosen_cost_rows(double share) {
  if (!has_cost_row()) return false;
  for (int row = simplex_.column_count(); row < simplex_.variable_count(); ++row) {
    if (!is_cost_row(row)) continue;
    simplex_.set_bounds(row, -infinity, simplex_.upper(row) + share * size_of(*cut_at(row)));
  }
  return true;
}

lp::Simplex Relaxation::closure() const {
  lp::Simplex copy = simplex_;
  int row = problem_.variable_count() + problem_.row_count();
  for (const Decision& decision : decisions_) {
    if (!decision.cut) continue;
    const Cut& cut = *decision.cut;
    const double share = cut.role == Cut::Role::cost ? tolerance::least_margin : 0;
    copy.set_bounds(row++, -infinity, cut.upper + share * size_of(cut));
  }
  return copy;
}

// In the basis a fixed variable may be off by the tolerance, and a big-M makes much of that.
bool Relaxation::pin_switches() {
  lp::Basis basis;
  for (const int variable : switches_) {
    const double fixed = simplex_.lower(variable);
    if (fixed != simplex_.upper(variable) || simplex_.value(variable) == fixed) continue;
    if (basis.empty()) basis = simplex_.basis();
    basis[variable] = lp::Position::at_lower;
  }
  if (!basis.empty()) simplex_.set_basis(basis);
  return !basis.empty();
}

void Relaxation::assume(const Point& point) {
  ray_scale_ = 0;
  assumed_ = point;
  for (int row = 0; row < problem_.row_count(); ++row)
    assumed_.push_back(dot(problem_.rows[row], point));
}

double Relaxation::largest_scaled_ray_entry() const {
  double largest = 0;
  for (int variable = 0; variable < simplex_.column_count(); ++variable) {
    largest = std::max(largest, std::abs(simplex_.ray(variable)) / simplex_.unit(variable));
  }
  return largest;
}

double Relaxation::bound() const {
  return is_unbounded() ? -infinity : simplex_.objective() + problem_.leader().constant;
}

Point Relaxation::point() const {
  Point point(problem_.variable_count());
  for (int variable = 0; variable < count(point); ++variable) point[variable] = value(variable);
  return tidied(std::move(point));
}

Point Relaxation::tidied(Point point) const {
  for (int variable = 0; variable < count(point); ++variable) {
    const double held =
        std::clamp(point[variable], simplex_.lower(variable), simplex_.upper(variable));
    point[variable] = (problem_.integer[variable] ? std::round(held) : held) + 0.0;  // Not -0.
  }
  return point;
}

Point Relaxation::ray() const {
  Point ray(is_unbounded() ? problem_.variable_count() : 0);
  for (int variable = 0; variable < count(ray); ++variable) {
    ray[variable] = ray_scale_ * simplex_.ray(variable);
  }
  return ray;
}

double Relaxation::slack(const Side& side) const {
  const int variable = side.variable;
  if (simplex_.lower(variable) == simplex_.upper(variable)) {
    return side.slack(simplex_.lower(variable));
  }
  double slack = side.slack(value(variable));
  const double noise =
      tolerance::tight * simplex_.unit(variable) + tolerance::evaluation * std::abs(side.bound);
  if (slack <= noise) slack = 0;
  return is_unbounded() ? slack + ray_scale_ * std::abs(simplex_.ray(variable)) : slack;
}

bool Relaxation::touches_strict_row() const {
  return std::any_of(strict_rows_.begin(), strict_rows_.end(), [&](const StrictRow& row) {
    return row.upper - simplex_.value(row.variable) < tolerance::least_margin * row.scale;
  });
}

lp::Status Relaxation::step_inside(double margin, Limits& limits) {
  for (const StrictRow& row : strict_rows_) {
    simplex_.set_bounds(row.variable, -infinity, row.upper - margin * row.scale);
  }
  return solve(limits);
}

// The Farkas weights show that  closure + margin * slope <= 0  wherever a margin fits. When the
// first term is zero they are Motzkin's certificate that the strict rows cannot all hold.
double Relaxation::room() const {
  const int variables = simplex_.column_count() + simplex_.row_count();
  auto strict = strict_rows_.begin();
  double closure = 0;
  double slope = 0;
  double size = 0;
  for (int variable = 0; variable < variables; ++variable) {
    const double weight = simplex_.farkas(variable);
    double bound = weight > 0 ? simplex_.lower(variable) : simplex_.upper(variable);
    if (strict != strict_rows_.end() && strict->variable == variable) {
      bound = strict->upper;
      slope -= weight * strict->scale;
      ++strict;
    }
    if (weight == 0) continue;
    closure += weight * bound;
    size += std::abs(weight * bound);
  }
  return -closure <= tolerance::cancellation * (size + slope) ? 0 : -closure / slope;
}

}  // namespace stackelberg::tree
