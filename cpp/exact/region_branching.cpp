#include "exact/region_branching.hpp"

#include <cmath>
#include <cstdint>
#include <utility>

#include "exact/whole_numbers.hpp"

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

/// Rewrites a facet on integer variables in whole numbers, if small ones will do.
bool make_whole(Cut& facet, const Problem& problem) {
  const double step = lattice_step(facet.terms, problem);
  if (step == 0) return false;
  for (Entry& term : facet.terms) term.value = std::round(term.value / step);
  facet.upper = round_down(facet.upper / step);
  return true;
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
