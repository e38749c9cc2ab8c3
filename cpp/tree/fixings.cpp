#include "tree/fixings.hpp"

#include <algorithm>
#include <cmath>

#include "problem/whole_numbers.hpp"
#include "reformulation/tightening.hpp"
#include "tree/integrality.hpp"

namespace stackelberg::tree {
namespace {

/// A search that ends sooner than this is not worth the set-up.
constexpr int nodes_before_propagation = 20;
/// Where fewer than one try in so many narrows anything, one node in so many gets a try.
constexpr int seldom = 16;

}  // namespace

Fixings::Fixings(const Problem& problem, Relaxation& relaxation, Incumbent& incumbent)
    : problem_(problem),
      relaxation_(relaxation),
      incumbent_(incumbent),
      integers_(integers_of(problem)) {}

bool Fixings::is_due() {
  if (integers_.empty() || ++calls_ <= nodes_before_propagation) return false;
  return tries_ < seldom * (2 + successes_) || calls_ % seldom == 0;
}

bool Fixings::propagate() {
  if (!is_due()) return true;
  const lp::Simplex& simplex = relaxation_.simplex();
  if (!propagator_) {
    rows_.program = problem_;
    rows_.first_envelope = problem_.row_count();
    propagator_.emplace(rows_, reformulation::units_of(simplex));
    box_.assign(propagator_->box().size(), {-infinity, infinity});
  }
  // Only what is narrower than at the last node needs a look.
  for (int variable = 0; variable < count(box_); ++variable) {
    box_[variable] = {std::min(box_[variable].lower, simplex.lower(variable)),
                      std::max(box_[variable].upper, simplex.upper(variable))};
  }
  propagator_->reset(box_);
  for (int variable = 0; variable < count(box_); ++variable) {
    box_[variable] = {simplex.lower(variable), simplex.upper(variable)};
    propagator_->narrow(variable, box_[variable]);
  }
  const std::size_t known = relaxation_.decisions().size();
  const bool is_open = propagator_->run();
  for (int place = 0; is_open && place < count(integers_); ++place) {
    const int variable = integers_[place];
    narrow(variable, propagator_->box()[variable]);
    box_[variable] = propagator_->box()[variable];
  }
  ++tries_;
  successes_ += !is_open || relaxation_.decisions().size() > known ? 1 : 0;
  return is_open;
}

void Fixings::use_reduced_costs() {
  const double cutoff = incumbent_.cutoff();
  if (integers_.empty() || cutoff == infinity || !relaxation_.has_optimum()) return;
  const lp::Simplex& simplex = relaxation_.simplex();
  const double room =
      cutoff - relaxation_.bound() +
      tolerance::improvement * (std::abs(simplex.objective()) + simplex.cost_unit());
  const std::size_t known = relaxation_.decisions().size();
  for (const int variable : integers_) {
    const double slope = simplex.reduced_cost(variable);
    const double sure =
        std::abs(slope) - tolerance::least_margin * simplex.cost_unit() / simplex.unit(variable);
    const auto side = slope > 0 ? lp::Position::at_lower : lp::Position::at_upper;
    if (sure <= 0 || simplex.position(variable) != side) continue;
    const double reach = room / sure;
    if (reach > tolerance::moderate_bound) continue;
    const double value = simplex.value(variable);
    narrow(variable, slope > 0 ? Interval{-infinity, round_down(value + reach)}
                               : Interval{round_up(value - reach), infinity});
  }
  if (relaxation_.decisions().size() > known) incumbent_.settle(cutoff);
}

void Fixings::narrow(int variable, Interval range) {
  const lp::Simplex& simplex = relaxation_.simplex();
  if (range.lower > simplex.lower(variable))
    relaxation_.apply(Decision::at_least(variable, range.lower).as_implied());
  if (range.upper < simplex.upper(variable))
    relaxation_.apply(Decision::at_most(variable, range.upper).as_implied());
}

}  // namespace stackelberg::tree
