#include "tree/single_level_judge.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "reformulation/tightening.hpp"
#include "tree/integrality.hpp"
#include "tree/pattern.hpp"
#include "tree/recession.hpp"

namespace stackelberg::tree {
namespace {

constexpr int rounds_before_branching = 2;

constexpr int most_rounds_at_leaf = 80;
/// Of the gap's allowance, what a plan may lie above its node's bound.
constexpr double leaf_share = 0.5;
/// Tangents are added before branching if they may close this share of the node's gap.
constexpr double useful_share = 0.3;
/// A product is split before the pairs if its error is worth this share of the node's gap.
constexpr double telling_share = 0.3;
/// Of a plan's cost, what the errors in its products may be worth.
constexpr double most_doubt = 1e-4;
constexpr int splits_for_a_product = 20;

Side zero_of(const reformulation::Pair& pair) { return {pair.multiplier, false, 0}; }

}  // namespace

SingleLevelJudge::SingleLevelJudge(const reformulation::SingleLevel& single, Relaxation& relaxation,
                                   Incumbent& incumbent)
    : single_(single),
      relaxation_(relaxation),
      incumbent_(incumbent),
      propagator_(single, reformulation::units_of(relaxation.simplex())),
      curves_(single, relaxation),
      tie_breakers_(single, propagator_.units()),
      pseudo_costs_(count(single.pairs) + single.program.variable_count(), relaxation, incumbent) {
  for (const reformulation::Pair& pair : single.pairs) sides_.push_back(single.side_of(pair));
  for (int column = 0; column < single.program.variable_count(); ++column) {
    if (single.program.integer[column]) integers_.push_back(column);
  }
  propagator_.mark_everything();
  root_ = propagator_.run() ? propagator_.box() : reformulation::box_of(single);
}

JudgeMaker SingleLevelJudge::maker(const reformulation::SingleLevel& single) {
  return [&single](Relaxation& relaxation, Incumbent& incumbent) {
    return std::make_unique<SingleLevelJudge>(single, relaxation, incumbent);
  };
}

int SingleLevelJudge::choice_count() const {
  const auto is_essential = [](const reformulation::Product& product) {
    return !product.is_implied;
  };
  const auto products =
      std::count_if(single_.products.begin(), single_.products.end(), is_essential);
  return count(sides_) + count(integers_) + splits_for_a_product * static_cast<int>(products);
}

Finding SingleLevelJudge::judge(double& bound, Branching& children, Limits& limits) {
  const double inherited = bound;
  pseudo_costs_.arrive();
  Finding finding = solve(bound, limits);
  pseudo_costs_.learn(std::min(bound, incumbent_.cutoff()) - inherited);
  if (finding != Finding::branching) return finding;
  const std::size_t known = relaxation_.decisions().size();
  if (!propagate()) {
    incumbent_.settle(incumbent_.cutoff());
    return Finding::empty;
  }
  if (relaxation_.decisions().size() > known) finding = solve(bound, limits);
  for (int round = 0; finding == Finding::branching; ++round) {
    const bool is_leaf = find_breaches().empty();
    if (round < (is_leaf ? most_rounds_at_leaf : rounds_before_branching) &&
        add_rows(is_leaf, bound)) {
      finding = solve(bound, limits);
    } else {
      return is_leaf ? judge_leaf(bound, children, limits) : branch(bound, children, limits);
    }
  }
  return finding;
}

Finding SingleLevelJudge::branch(double bound, Branching& children, Limits& limits) {
  const double gap = std::min(incumbent_.cutoff() - bound, 0.1 * std::abs(bound));
  const bool splits_product =
      relaxation_.has_optimum() && curves_.gain_from_products() > telling_share * gap;
  if (splits_product && curves_.split(propagator_.box(), children) == Finding::branching)
    return Finding::branching;
  return pseudo_costs_.choose(breaches_, children, limits);
}

/// `branching` if the node stays open.
Finding SingleLevelJudge::solve(double& bound, Limits& limits) {
  const double cutoff = incumbent_.cutoff();
  if (bound < cutoff) {
    const lp::Status status = relaxation_.solve(limits, cutoff);
    if (status == lp::Status::stopped || status == lp::Status::failed) return Finding::unknown;
    bound = std::max({bound, relaxation_.bound(), status == lp::Status::cut_off ? cutoff : bound});
  }
  if (bound < cutoff) return Finding::branching;
  incumbent_.settle(bound);
  return Finding::empty;
}

/// Only what decides a pair or moves a whole number goes into the relaxation.
bool SingleLevelJudge::propagate() {
  const lp::Simplex& simplex = relaxation_.simplex();
  const double cutoff = incumbent_.cutoff();
  const double room = relaxation_.has_optimum() ? cutoff - relaxation_.bound() : infinity;
  propagator_.reset(root_);
  for (int variable = 0; variable < count(root_); ++variable) {
    propagator_.narrow(variable, {simplex.lower(variable), simplex.upper(variable)});
    const double slope = simplex.reduced_cost(variable);
    if (room == infinity ||
        std::abs(slope) * simplex.unit(variable) <= tolerance::least_margin * simplex.cost_unit())
      continue;
    const double end = simplex.value(variable) + (1 + tolerance::first_margin) * room / slope;
    if (simplex.position(variable) ==
        (slope > 0 ? lp::Position::at_lower : lp::Position::at_upper)) {
      propagator_.derive(variable, slope > 0 ? Interval{-infinity, end} : Interval{end, infinity},
                         std::abs(end));
    }
  }

  if (!propagator_.run(cutoff)) return false;
  const reformulation::Box& box = propagator_.box();
  const std::size_t known = relaxation_.decisions().size();
  const auto adopt = [&](int variable, Interval range) {
    if (range.lower > simplex.lower(variable))
      relaxation_.apply(Decision::at_least(variable, range.lower));
    if (range.upper < simplex.upper(variable))
      relaxation_.apply(Decision::at_most(variable, range.upper));
  };
  for (int pair = 0; pair < count(sides_); ++pair) {
    for (const Side& side : {sides_[pair], zero_of(single_.pairs[pair])}) {
      if (reformulation::most_slack(side, box) <= 0) adopt(side.variable, {side.bound, side.bound});
    }
  }
  for (const int column : integers_) adopt(column, box[column]);
  if (relaxation_.decisions().size() > known || !single_.products.empty())
    incumbent_.settle(cutoff);
  return true;
}

const std::vector<Dichotomy>& SingleLevelJudge::find_breaches() {
  const lp::Simplex& simplex = relaxation_.simplex();
  breaches_.clear();
  for (int pair = 0; pair < count(sides_); ++pair) {
    const Side zero = zero_of(single_.pairs[pair]);
    const double multiplier = relaxation_.slack(zero);
    if (multiplier <= 0) continue;
    const Side& side = sides_[pair];
    const double slack = relaxation_.slack(side);
    if (slack <= 0) continue;
    breaches_.push_back(
        {pair,
         {Decision::tighten(zero), Decision::tighten(side)},
         {multiplier / simplex.unit(zero.variable), slack / simplex.unit(side.variable)}});
  }
  for (const int column : integers_) {
    const double value =
        std::clamp(simplex.value(column), simplex.lower(column), simplex.upper(column));
    const double below = std::floor(value);
    if (!is_fractional(value, simplex.unit(column))) continue;
    breaches_.push_back({count(sides_) + column,
                         {Decision::at_most(column, below), Decision::at_least(column, below + 1)},
                         {value - below, below + 1 - value}});
  }
  return breaches_;
}

bool SingleLevelJudge::add_rows(bool is_leaf, double bound) {
  if (single_.squares.empty() && single_.products.empty()) return false;
  const double shortfall = curves_.shortfall();
  const double allowed = leaf_share * incumbent_.allowance(bound);
  const bool needs_tangents = is_leaf || relaxation_.is_unbounded()
                                  ? !curves_.meets_squares(allowed)
                                  : shortfall > useful_share * std::min(incumbent_.cutoff() - bound,
                                                                        0.01 * std::abs(bound)) +
                                                    allowed;
  const bool has_tangents = needs_tangents && curves_.add_tangents(shortfall);
  return curves_.add_envelopes(propagator_.box(), propagator_.units()) || has_tangents;
}

Finding SingleLevelJudge::judge_leaf(double bound, Branching& children, Limits& limits) {
  if (const auto blockers = tie_breakers_.blockers(point_along_ray())) {
    children.clear();
    for (const int pair : *blockers) children.push_back({Decision::tighten(sides_[pair])});
    return children.empty() ? Finding::empty : Finding::branching;
  }
  if (curves_.meets_products() && curves_.meets_squares(infinity) && offer() < infinity) {
    incumbent_.settle(bound);
    return Finding::equilibrium;
  }
  const Finding finding = narrow_products(children, limits);
  look_for_plan_here(limits);
  return finding;
}

/// An open pair that the point happens to meet may be all that keeps a factor from running away.
Finding SingleLevelJudge::narrow_products(Branching& children, Limits& limits) {
  if (Decisions bounds = missing_bounds(single_, relaxation_, propagator_.box(), limits);
      !bounds.empty()) {
    children = {std::move(bounds)};
    return Finding::branching;
  }
  if (relaxation_.is_unbounded() && split_open_pair(children)) return Finding::branching;
  const Finding finding = curves_.split(propagator_.box(), children);
  return finding == Finding::branching || split_open_pair(children) ? Finding::branching : finding;
}

bool SingleLevelJudge::split_open_pair(Branching& children) const {
  const lp::Simplex& simplex = relaxation_.simplex();
  const auto is_open = [&](const Side& side) {
    return side.slack(side.is_upper ? simplex.lower(side.variable) : simplex.upper(side.variable)) >
           0;
  };
  for (int pair = 0; pair < count(sides_); ++pair) {
    const Side zero = zero_of(single_.pairs[pair]);
    if (!is_open(zero) || !is_open(sides_[pair])) continue;
    children = {{Decision::tighten(zero)}, {Decision::tighten(sides_[pair])}};
    return true;
  }
  return false;
}

/// What is tight there is tight on the whole half-line.
Point SingleLevelJudge::point_along_ray() const {
  Point point = relaxation_.point();
  const Point ray = relaxation_.ray();
  for (int column = 0; column < count(ray); ++column) point[column] += ray[column];
  return point;
}

void SingleLevelJudge::look_for_plan_here(Limits& limits) {
  const int kept = count(relaxation_.decisions());
  const bool is_unbounded = relaxation_.is_unbounded();
  lp::Simplex::Snapshot optimum;
  relaxation_.simplex().save(optimum);
  const Point point = relaxation_.point();
  hold_pattern(point_along_ray());
  if (is_unbounded) incumbent_.offer(endless_descent(single_, relaxation_, limits));
  takes_partners_ = !takes_partners_;
  complete(point, takes_partners_, incumbent_.cutoff(), limits);
  relaxation_.undo(kept);
  relaxation_.simplex().restore(optimum);
}

void SingleLevelJudge::hold_pattern(const Point& point) {
  relaxation_.apply(pattern_of(single_, point, propagator_.units()));
}

double SingleLevelJudge::complete(const Point& point, bool takes_partners, double cutoff,
                                  Limits& limits) {
  curves_.fix_factors(point, takes_partners);
  for (int round = 0; round < most_rounds_at_leaf; ++round) {
    if (!has_point(relaxation_.solve(limits, cutoff))) return infinity;
    const double allowed = leaf_share * incumbent_.allowance(relaxation_.bound());
    if (curves_.meets_squares(allowed) || !curves_.add_tangents(curves_.shortfall())) break;
  }
  return curves_.meets_squares(infinity) && curves_.meets_products() ? offer() : infinity;
}

double SingleLevelJudge::offer() {
  if (!relaxation_.is_unbounded()) return offer(relaxation_.point());
  if (tie_breakers_.blockers(point_along_ray())) return infinity;
  Candidate line = proved_half_line(single_, relaxation_, relaxation_.simplex());
  const double cost = line.cost;
  incumbent_.offer(std::move(line));
  return cost;
}

double SingleLevelJudge::offer(Point point) {
  const double doubt = curves_.remove_errors(point);
  single_.straighten(point);
  Candidate candidate;
  const double cost = candidate.cost = linear_cost(single_.program.leader(), point);
  if (!single_.meets_essential_rows(point) || doubt > most_doubt * std::max(1.0, std::abs(cost)))
    return infinity;
  if (tie_breakers_.blockers(point)) return infinity;
  candidate.point = std::move(point);
  incumbent_.offer(std::move(candidate));
  return cost;
}

}  // namespace stackelberg::tree
