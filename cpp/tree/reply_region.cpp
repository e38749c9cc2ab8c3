#include "tree/reply_region.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <utility>

#include "base/cancelling_sum.hpp"

namespace stackelberg::tree {
namespace {

void mix(std::uint64_t& hash, std::uint64_t value) {
  hash = (hash ^ value) * 0x9E3779B97F4A7C15U;
  hash ^= hash >> 29U;
}

std::uint64_t key_of_rows(const Problem& problem, int first) {
  std::uint64_t hash = 0;
  for (int row = first; row < problem.row_count(); ++row) {
    for (const auto& [variable, value] : problem.rows[row]) {
      mix(hash, variable);
      mix(hash, std::hash<double>{}(value));
    }
  }
  return hash;
}

}  // namespace

RegionFinder::RegionFinder(const Problem& whole, const Family& family)
    : whole_(whole),
      family_(family),
      integer_bottoms_(whole, family),
      simplex_(relax(family.problem)) {}

std::optional<ReplyRegion> RegionFinder::find(const Candidate& reply, Limits& limits) {
  hold(reply);
  if (!integer_bottoms_.empty() && !hold_integer_bottoms(reply, limits)) return std::nullopt;
  if (family_.problem.players.size() == 1) lean_inwards(limits);
  const lp::Status status = simplex_.solve(limits);
  if (status != lp::Status::optimal && status != lp::Status::unbounded) return std::nullopt;
  // An integer variable, fixed here, may be what makes the reply unbounded. It is no less so in R.
  const bool has_cost = status == lp::Status::optimal && reply.ray.empty();

  measure_slopes();
  ReplyRegion region;
  region.key = key();
  region.facets = outside_bounds_;
  for (int variable = 0; variable < count(slopes_); ++variable) add_facets(variable, region.facets);
  if (has_cost) region.cost = cost_cut();
  return region;
}

lp::Simplex* RegionFinder::best_on_face(const Candidate& reply, lp::Basis& basis, double enough,
                                        Limits& limits) {
  hold(reply);
  if (!basis.empty()) simplex_.set_basis(basis);
  if (simplex_.solve(limits, enough) != lp::Status::optimal) return nullptr;
  basis = simplex_.basis();
  return simplex_.objective() < enough ? &simplex_ : nullptr;
}

void RegionFinder::hold(const Candidate& reply) {
  const Problem& problem = family_.problem;
  const int columns = problem.variable_count();
  for (int variable = 0; variable < columns; ++variable) {
    if (problem.integer[variable]) {
      simplex_.set_bounds(variable, reply.point[variable], reply.point[variable]);
    } else {
      simplex_.set_bounds(variable, problem.lower[variable], problem.upper[variable]);
    }
  }
  for (int row = 0; row < problem.row_count(); ++row) {
    simplex_.set_bounds(columns + row, problem.row_lower[row], problem.row_upper[row]);
  }
  for (const auto& [number, side] : reply.supports) {
    const int row = side.variable - columns;
    const auto& ends = row < 0 ? (side.is_upper ? problem.upper : problem.lower)
                               : (side.is_upper ? problem.row_upper : problem.row_lower);
    const double end = ends[row < 0 ? side.variable : row];
    simplex_.set_bounds(side.variable, end, end);
  }
}

bool RegionFinder::hold_integer_bottoms(const Candidate& reply, Limits& limits) {
  Problem face = family_.problem;
  const int columns = face.variable_count();
  for (int variable = 0; variable < columns + face.row_count(); ++variable) {
    const int row = variable - columns;
    (row < 0 ? face.lower[variable] : face.row_lower[row]) = simplex_.lower(variable);
    (row < 0 ? face.upper[variable] : face.row_upper[row]) = simplex_.upper(variable);
  }
  if (!integer_bottoms_.keep_content(reply, face, limits)) return false;
  added_rows_key_ = key_of_rows(face, family_.problem.row_count());
  outside_bounds_.clear();
  for (int outside = family_.own_count; outside < columns; ++outside) {
    const int source = family_.source[outside];
    const double lower = std::exchange(face.lower[outside], family_.problem.lower[outside]);
    const double upper = std::exchange(face.upper[outside], family_.problem.upper[outside]);
    if (std::isfinite(lower)) outside_bounds_.push_back({{{source, -1}}, -lower});
    if (std::isfinite(upper)) outside_bounds_.push_back({{{source, 1}}, upper});
  }
  simplex_ = lp::Simplex(relax(face));
  return true;
}

/// At a bound of an outside variable many bases fit, and the region of most ends there. One that
/// fits a little further in has a larger one.
void RegionFinder::lean_inwards(Limits& limits) {
  constexpr double share = 1e-3;
  SparseVector moved;
  for (int outside = family_.own_count; outside < family_.problem.variable_count(); ++outside) {
    const int variable = family_.source[outside];
    const double value = simplex_.lower(outside);
    const double step = share * (whole_.upper[variable] - whole_.lower[variable]);
    const double way =
        value == whole_.lower[variable] ? 1 : (value == whole_.upper[variable] ? -1 : 0);
    if (whole_.integer[variable] || way == 0 || std::isinf(step)) continue;
    moved.push_back({outside, value});
    simplex_.set_bounds(outside, value + way * step, value + way * step);
  }
  if (!moved.empty()) simplex_.solve(limits);
  for (const auto& [outside, value] : moved) simplex_.set_bounds(outside, value, value);
}

void RegionFinder::measure_slopes() {
  slopes_.resize(simplex_.variable_count());
  for (SparseVector& slopes : slopes_) slopes.clear();
  for (int outside = family_.own_count; outside < family_.problem.variable_count(); ++outside) {
    simplex_.edge(outside, rates_);
    for (int variable = 0; variable < count(slopes_); ++variable) {
      if (variable == outside || rates_[variable] == 0) continue;
      slopes_[variable].push_back({outside, rates_[variable]});
    }
  }
}

void RegionFinder::add_facets(int variable, std::vector<Cut>& facets) const {
  if (slopes_[variable].empty()) return;
  for (const double sign : {-1.0, 1.0}) {
    const double bound = sign > 0 ? simplex_.upper(variable) : simplex_.lower(variable);
    if (std::isinf(bound)) continue;
    facets.push_back(affine_cut(slopes_[variable], simplex_.value(variable), bound, sign));
  }
}

Cut RegionFinder::affine_cut(const SparseVector& slopes, double value, double bound,
                             double sign) const {
  Cut cut;
  CancellingSum upper;
  upper.add(bound);
  upper.add(-value);
  for (const auto& [outside, slope] : slopes) {
    cut.terms.push_back({family_.source[outside], sign * slope});
    upper.add(slope * simplex_.value(outside));
  }
  cut.upper = sign * upper.value();
  return cut;
}

Cut RegionFinder::cost_cut() const {
  const SparseVector& cost = family_.problem.leader().cost;
  std::map<int, CancellingSum> sums;
  for (const auto& [variable, value] : cost) {
    for (const auto& [outside, slope] : slopes_[variable]) sums[outside].add(value * slope);
  }
  // The head's cost less that of r(t) is at most zero.
  Cut cut;
  CancellingSum upper;
  double smallest = infinity;
  const auto add_term = [&](int variable, double value) {
    cut.terms.push_back({family_.source[variable], value});
    upper.add(value * simplex_.value(variable));
    smallest = std::min(smallest, std::abs(value));
  };
  for (const auto& [outside, slope] : sums) {
    if (slope.resolved() != 0) add_term(outside, -slope.resolved());
  }
  for (const auto& [variable, value] : cost) add_term(variable, value);
  // Where the simplex could see the rounding, the row must not cut off the reply itself.
  const double rounding = tolerance::rounding * upper.size();
  cut.upper = upper.sum() + (rounding > tolerance::cancellation * smallest ? rounding : 0);
  cut.role = Cut::Role::cost;
  return cut;
}

/// The basis and the bounds that matter to it determine r and R.
std::uint64_t RegionFinder::key() const {
  std::uint64_t hash = family_.head ^ added_rows_key_;
  for (int variable = 0; variable < count(slopes_); ++variable) {
    if (variable >= family_.own_count && variable < family_.problem.variable_count()) continue;
    const bool is_basic = simplex_.position(variable) == lp::Position::basic;
    mix(hash, is_basic ? 1 : 2);
    mix(hash, std::hash<double>{}(is_basic ? simplex_.lower(variable) : simplex_.value(variable)));
    if (is_basic) mix(hash, std::hash<double>{}(simplex_.upper(variable)));
  }
  return hash;
}

}  // namespace stackelberg::tree
