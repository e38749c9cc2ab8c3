#include "exact/region_branching.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <utility>

namespace stackelberg::exact {
namespace {

bool is_implied(const Cut& facet, const lp::Simplex& simplex) {
  double highest = 0;
  double size = std::abs(facet.upper);
  for (const auto& [variable, value] : facet.terms) {
    const double term = value * (value > 0 ? simplex.upper(variable) : simplex.lower(variable));
    if (std::isinf(term)) return false;
    highest += term;
    size += std::abs(term);
  }
  return highest <= facet.upper + tolerance::cancellation * size;
}

/// The coefficients' greatest common divisor after multiplying by `factor`; 0 if one is not whole.
double common_divisor(const SparseVector& terms, double factor) {
  constexpr double largest_whole = 1e6;
  std::int64_t divisor = 0;
  for (const Entry& term : terms) {
    const double value = std::abs(term.value) * factor;
    if (value > largest_whole) return 0;
    if (std::abs(value - std::round(value)) > tolerance::cancellation * value) return 0;
    divisor = std::gcd(divisor, static_cast<std::int64_t>(std::llround(value)));
  }
  return static_cast<double>(divisor);
}

/// Rewrites a facet on integer variables in whole numbers, if small ones will do.
bool make_whole(Cut& facet, const Problem& problem) {
  double smallest = infinity;
  for (const auto& [variable, value] : facet.terms) {
    if (!problem.integer[variable]) return false;
    smallest = std::min(smallest, std::abs(value));
  }
  for (const double factor : {1 / smallest, 1.0, 1e2, 1e4}) {
    const double divisor = common_divisor(facet.terms, factor);
    if (divisor == 0) continue;
    for (Entry& term : facet.terms) term.value = std::round(term.value * factor / divisor);
    const double upper = facet.upper * factor / divisor;
    facet.upper = std::floor(upper + tolerance::integrality * std::max(1.0, std::abs(upper)));
    return true;
  }
  return false;
}

/// Beyond a facet in whole numbers lies the next whole number, so no strict row is needed.
Cut reverse(Cut facet, bool is_whole, std::uint64_t region) {
  for (Entry& term : facet.terms) term.value = -term.value;
  facet.upper = is_whole ? -facet.upper - 1 : -facet.upper;
  facet.role = is_whole ? Cut::Role::plain : Cut::Role::strict;
  facet.region = region;
  return facet;
}

/// A cut in whole numbers on one variable is a bound.
Decision decide(const Cut& cut, bool is_whole) {
  if (!is_whole || cut.terms.size() > 1) return Decision::add(cut);
  const auto [variable, sign] = cut.terms.front();
  return sign > 0 ? Decision::at_most(variable, cut.upper)
                  : Decision::at_least(variable, -cut.upper);
}

}  // namespace

Branching branch_on(const ReplyRegion& region, const Problem& problem,
                    const Relaxation& relaxation) {
  Branching children;
  Decisions inside;
  for (Cut facet : region.facets) {
    if (is_implied(facet, relaxation.simplex())) continue;
    const bool is_whole = make_whole(facet, problem);
    children.push_back(inside);
    children.back().push_back(decide(reverse(facet, is_whole, region.key), is_whole));
    inside.push_back(decide(facet, is_whole));
  }
  if (region.cost) {
    Cut cost = *region.cost;
    cost.region = region.key;
    inside.push_back(Decision::add(std::move(cost)));
    children.insert(children.begin(), std::move(inside));
  }
  return children;
}

}  // namespace stackelberg::exact
