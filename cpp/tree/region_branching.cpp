#include "tree/region_branching.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "problem/whole_numbers.hpp"

namespace stackelberg::tree {
namespace {

struct Facet {
  Cut cut;
  bool is_whole = false;  ///< On integer variables, in whole numbers.
  double distance = 0;    ///< From the relaxation's point, or the bound beyond it once probed.
};

/// Neighbouring regions share facets, so the same cut comes up again and again.
bool is_implied_by_cut(const Cut& facet, const Decision& decision) {
  const auto is_alike = [](const Entry& one, const Entry& other) {
    return one.index == other.index &&
           std::abs(one.value - other.value) <= tolerance::evaluation * std::abs(one.value);
  };
  return decision.cut &&
         decision.cut->upper <= facet.upper + tolerance::cancellation * std::abs(facet.upper) &&
         std::equal(facet.terms.begin(), facet.terms.end(), decision.cut->terms.begin(),
                    decision.cut->terms.end(), is_alike);
}

bool is_implied(const Cut& facet, const Relaxation& relaxation) {
  const Decisions& path = relaxation.decisions();
  return is_implied_by_bounds(facet, relaxation.simplex()) ||
         (facet.terms.size() > 1 &&
          std::any_of(path.begin(), path.end(), [&](const Decision& decision) {
            return is_implied_by_cut(facet, decision);
          }));
}

/// In whole numbers if small ones will do, and otherwise with a first coefficient of size 1.
Facet normalise(Cut cut, const Problem& problem) {
  const double step = lattice_step(cut.terms, problem);
  const double unit = step > 0 ? step : std::abs(cut.terms.front().value);
  for (Entry& term : cut.terms)
    term.value = step > 0 ? std::round(term.value / unit) : term.value / unit;
  cut.upper = step > 0 ? round_down(cut.upper / unit) : cut.upper / unit;
  return {std::move(cut), step > 0, 0};
}

double distance_to(const Cut& facet, const Relaxation& relaxation) {
  double slack = facet.upper;
  double norm = 0;
  for (const auto& [variable, value] : facet.terms) {
    slack -= value * relaxation.value(variable);
    norm += std::abs(value);
  }
  return slack / norm;
}

/// Leaves the facets that a point of the node can meet below the cutoff.
void keep_within_reach(std::vector<Facet>& facets, const Problem& problem,
                       const Relaxation& relaxation, Incumbent& incumbent) {
  lp::Simplex trial = relaxation.closure();
  const int first = trial.variable_count();
  for (const Facet& facet : facets) trial.add_row(facet.cut.terms, -infinity, infinity);
  if (trial.solve() != lp::Status::optimal) return;
  lp::Simplex::Snapshot optimum;
  trial.save(optimum);
  const double constant = problem.leader().constant;
  const double cutoff = incumbent.cutoff() - constant;
  const auto bound_beyond = [&](int row, double end) {
    if (trial.value(row) >= end) return trial.objective();
    double bound = trial.objective() + trial.penalty(row, end);
    if (bound >= cutoff) return bound;
    trial.set_bounds(row, end, infinity);
    trial.solve({cutoff});
    bound = std::max(bound, trial.objective());
    trial.restore(optimum);
    return bound;
  };
  std::vector<Facet> reached;
  for (int index = 0; index < count(facets); ++index) {
    Facet& facet = facets[index];
    const double size = std::max(trial.unit(first + index), std::abs(facet.cut.upper));
    facet.distance = bound_beyond(first + index, facet.cut.upper - tolerance::least_margin * size);
    if (facet.distance < cutoff) {
      reached.push_back(std::move(facet));
    } else {
      incumbent.settle(std::max(incumbent.cutoff(), facet.distance + constant));
    }
  }
  facets = std::move(reached);
}

/// A cut on one variable is a bound, which needs no new factors.
Decision impose(const Cut& cut) {
  if (cut.terms.size() > 1) return Decision::add(cut);
  const auto [variable, sign] = cut.terms.front();
  return sign > 0 ? Decision::at_most(variable, cut.upper)
                  : Decision::at_least(variable, -cut.upper);
}

/// Beyond a facet in whole numbers lies the next whole number, so no strict row is needed.
void cross(Facet facet, const ReplyRegion& region, Decisions& child) {
  Cut& cut = facet.cut;
  for (Entry& term : cut.terms) term.value = -term.value;
  cut.upper = facet.is_whole ? -cut.upper - 1 : -cut.upper;
  if (region.has_room) return child.push_back(impose(cut));
  cut.role = facet.is_whole ? Cut::Role::beyond : Cut::Role::strict;
  cut.region = region.key;
  const bool is_bound = cut.terms.size() == 1;
  if (is_bound) child.push_back(impose(cut));
  if (!is_bound || !facet.is_whole) child.push_back(Decision::add(std::move(cut)));
}

}  // namespace

bool is_implied_by_bounds(const Cut& facet, const lp::Simplex& simplex) {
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

Branching branch_on(const ReplyRegion& region, const Problem& problem, const Relaxation& relaxation,
                    Incumbent* incumbent) {
  std::vector<Facet> facets;
  for (const Cut& cut : region.facets) {
    Facet facet = normalise(cut, problem);
    if (is_implied(facet.cut, relaxation)) continue;
    facet.distance = distance_to(facet.cut, relaxation);
    facets.push_back(std::move(facet));
  }
  if (incumbent != nullptr && !facets.empty())
    keep_within_reach(facets, problem, relaxation, *incumbent);
  // A facet holds in all later children. The farthest go first: crossing them is soon ruled out,
  // and then never tried again below the others.
  std::stable_sort(facets.begin(), facets.end(), [](const Facet& one, const Facet& other) {
    return one.distance > other.distance;
  });
  Branching children;
  Decisions inside;
  for (const Facet& facet : facets) {
    cross(facet, region, children.emplace_back(inside));
    inside.push_back(impose(facet.cut));
  }
  if (region.cost) {
    Cut cost = *region.cost;
    cost.region = region.key;
    inside.push_back(Decision::add(std::move(cost)));
    children.push_back(std::move(inside));
  }
  std::reverse(children.begin(), children.end());
  return children;
}

}  // namespace stackelberg::tree
