#include "tree/nested_follower.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/cancelling_sum.hpp"
#include "problem/feasibility.hpp"
#include "problem/gain.hpp"
#include "problem/whole_numbers.hpp"
#include "reformulation/big_m.hpp"
#include "reply/deviation.hpp"
#include "tree/middle_moves.hpp"
#include "tree/region_branching.hpp"
#include "tree/search.hpp"

namespace stackelberg::tree {
namespace {

/// The cache of replies is emptied when it holds about this many numbers.
constexpr std::size_t cached_numbers = 1'000'000;

constexpr int credit_for_a_cut = 3;
/// Centred regions need never run out, so below this many rows of a path only the others are used.
constexpr int most_rows_for_centring = 100;

/// Adds the distance travelled along a ray as the head's variable. The outside variables move with
/// it, and the head's cost becomes relative to its cost that far along the ray.
Problem along_ray(const Family& family, const Point& ray) {
  Problem moving = family.problem;
  const int distance = moving.add_variable(0, infinity);
  const auto extend = [&](SparseView terms, int first, double sign) {
    CancellingSum rate;
    for (const auto& [variable, value] : terms) {
      if (variable >= first) rate.add(sign * value * ray[variable]);
    }
    SparseVector extended(terms.begin(), terms.end());
    if (rate.value() != 0) extended.push_back({distance, rate.value()});
    return extended;
  };
  moving.rows = {};
  for (int row = 0; row < family.problem.row_count(); ++row) {
    moving.rows.append(extend(family.problem.rows[row], family.own_count, 1));
  }
  Player& head = moving.players.front();
  head.variables.push_back(distance);
  head.cost = extend(head.cost, 0, -1);
  return moving;
}

}  // namespace

NestedFollower::NestedFollower(const Problem& problem, int player, const Point& point,
                               Incumbent& incumbent)
    : problem_(problem),
      incumbent_(incumbent),
      family_(problem, player, point),
      search_(std::make_unique<Search>(family_.problem)),
      regions_(problem, family_),
      faces_(family_, regions_),
      is_continuous_middle_(is_continuous_middle(problem, player)) {
  // A price moves the head's cost and leaves it all its choices, so its regions hold everywhere.
  const auto is_continuous = [&](int variable) { return !problem.integer[variable]; };
  has_continuous_links_ =
      std::any_of(family_.source.begin() + family_.own_count, family_.source.end(), is_continuous);
  if (has_continuous_links_) credit_ = credit_for_a_cut;
}

NestedFollower::~NestedFollower() = default;

Finding NestedFollower::examine(const Relaxation& relaxation, const Point& point, const Point& ray,
                                Branching& children, Limits& limits) {
  const Finding finding = examine_point(relaxation, point, children, limits);
  if (finding != Finding::equilibrium || ray.empty()) return finding;

  const std::optional<double> distance = deviation_along(point, ray, limits);
  if (!distance) return Finding::unknown;
  if (std::isinf(*distance)) return Finding::equilibrium;
  Point farther = point;
  for (int variable = 0; variable < count(point); ++variable) {
    farther[variable] += *distance * ray[variable];
  }
  const Finding there = examine_point(relaxation, farther, children, limits);
  return there == Finding::equilibrium ? Finding::unknown : there;
}

Finding NestedFollower::examine_point(const Relaxation& relaxation, const Point& point,
                                      Branching& children, Limits& limits) {
  const Reply& reply = reply_to(point, limits);
  // With no reply at all, the bottom players are not content here, or rounding hides the point.
  if (!reply.exists) return Finding::unknown;
  if (!reply.point.empty() && !is_clear_gain(family_.problem, family_.gather(point), reply.point)) {
    return Finding::equilibrium;
  }
  if (!reply.region) return Finding::unknown;
  // Under this region's cost row, only a closer look tells a gain from the simplex's tolerance.
  if (relaxation.has_cut(reply.region->key, Cut::Role::cost)) return Finding::equilibrium;
  return leave(*reply.region, relaxation, children);
}

std::optional<Finding> NestedFollower::examine_by_faces(const Relaxation& relaxation,
                                                        const Point& point, Branching& children,
                                                        Limits& limits) {
  if (!is_continuous_middle_) return std::nullopt;
  const int rows = relaxation.simplex().row_count() - problem_.row_count();
  const bool may_centre = has_continuous_links_ && rows < most_rows_for_centring;
  family_.fix_outside(point);
  std::optional<ReplyRegion> region = faces_.region_round(point, may_centre, limits);
  if (!region && !reply_to(point, limits).point.empty())
    region = faces_.region_round(point, may_centre, limits);
  if (!region || (!region->has_room && relaxation.has_cut(region->key, Cut::Role::cost)))
    return std::nullopt;
  return leave(*region, relaxation, children);
}

bool NestedFollower::cut_off(const Relaxation& relaxation, Branching& children, Limits& limits) {
  const ReplyRegion* region = pool_.cutting(relaxation);
  if (region == nullptr && credit_ > 0) {
    reply_to(relaxation.point(), limits);
    region = pool_.cutting(relaxation);
    credit_ += region != nullptr ? credit_for_a_cut : -1;
  }
  if (region == nullptr) return false;
  Cut cost = *region->cost;
  cost.region = region->key;
  children = {{Decision::add(std::move(cost))}};
  return true;
}

Finding NestedFollower::leave(const ReplyRegion& region, const Relaxation& relaxation,
                              Branching& children) const {
  if (relaxation.has_cut(region.key, Cut::Role::strict)) return Finding::boundary;
  // The region has been left already, by a step too small for the simplex to see.
  if (relaxation.has_cut(region.key, Cut::Role::beyond)) return Finding::unknown;
  const bool may_probe = is_continuous_middle_ && relaxation.has_optimum();
  children = branch_on(region, problem_, relaxation, may_probe ? &incumbent_ : nullptr);
  return children.empty() ? Finding::empty : Finding::branching;
}

Finding NestedFollower::confirm(const Relaxation& relaxation, const Point& point,
                                std::optional<Corner>& corner, Branching& children,
                                Limits& limits) {
  const Point own = family_.gather(point);
  if (is_plainly_best(own, reply_to(point, limits))) return Finding::equilibrium;
  Candidate better;
  const auto solve = [&](const Problem& steps) {
    const Problem tightened = reformulation::with_tight_big_m(steps);
    Search search(tightened);
    Outcome outcome = search.run(SearchOptions::nested(), limits);
    better = search.best();
    return outcome;
  };
  const Deviation deviation = find_deviation(family_.problem, own, search_precision, solve, limits);
  if (!deviation.is_gain()) return deviation.is_known ? Finding::equilibrium : Finding::unknown;
  if (deviation.reply.empty()) return Finding::unknown;

  better.point = deviation.reply;
  const std::optional<ReplyRegion> region = regions_.find(better, limits);
  if (!region) return Finding::unknown;
  if (!relaxation.has_cut(region->key, Cut::Role::cost))
    return leave(*region, relaxation, children);
  if (!region->cost || !corner) return Finding::unknown;
  const auto sharper =
      corner->sharpen(*region, family_.scatter(deviation.reply, point), deviation.gain);
  if (!sharper) return Finding::unknown;
  children = branch_on(*sharper, problem_, relaxation);
  return children.empty() ? Finding::empty : Finding::branching;
}

/// Costs on a lattice that is coarse beside their rounding need no closer look.
bool NestedFollower::is_plainly_best(const Point& own, const Reply& reply) const {
  if (reply.point.empty()) return false;
  const SparseVector& cost = family_.problem.leader().cost;
  const double step = lattice_step(cost, family_.problem);
  return step > tolerance::improvement * magnitude(cost, own) &&
         dot(cost, own) - dot(cost, reply.point) < step / 2;
}

bool NestedFollower::gains_short_of(const Point& edge, const Point& inside, Limits& limits) {
  family_.fix_outside(edge);
  const Outcome reply = search_->run(SearchOptions::nested(), limits);
  if (reply.status != Status::optimal ||
      !is_clear_gain(family_.problem, family_.gather(edge), reply.point)) {
    return false;
  }
  family_.fix_outside(inside);
  return regions_.find(search_->best(), limits).has_value();
}

bool NestedFollower::respond(Point& point, Limits& limits) {
  const Point& reply = reply_to(point, limits).point;
  if (!reply.empty()) point = family_.scatter(reply, std::move(point));
  return !reply.empty();
}

/// The rows of a price times a binary are loose, until they are written anew for that price.
Outcome NestedFollower::search(Candidate& best, Limits& limits) {
  const auto run = [&](Search& search) {
    Outcome outcome = search.run(SearchOptions::nested(), limits);
    best = search.best();
    return outcome;
  };
  if (!has_continuous_links_ || family_.problem.players.size() > 1) return run(*search_);
  const Problem tightened = reformulation::with_tight_big_m(family_.problem);
  Search afresh(tightened);
  return run(afresh);
}

NestedFollower::Reply& NestedFollower::reply_to(const Point& point, Limits& limits) {
  family_.fix_outside(point);
  const Problem& own = family_.problem;
  const std::size_t numbers = 20 + 4 * own.rows.entry_count() + 8 * own.variable_count();
  if (replies_.size() * numbers > cached_numbers) replies_.clear();
  Reply& reply = replies_[Point(own.lower.begin() + family_.own_count, own.lower.end())];
  if (reply.is_known) return reply;

  const double start = limits.elapsed();
  Candidate best;
  const Outcome outcome = search(best, limits);
  limits.keep_for_check(limits.elapsed() - start);
  nodes_ += outcome.work;
  reply.is_known = outcome.is_proved();
  reply.exists = reply.is_known && outcome.status != Status::infeasible;
  if (!reply.exists) return reply;
  if (outcome.status == Status::optimal) reply.point = outcome.point;
  reply.region = regions_.find(best, limits);
  if (reply.region) pool_.add(*reply.region);
  if (is_continuous_middle_ && !reply.point.empty()) faces_.add(best);
  return reply;
}

std::optional<double> NestedFollower::deviation_along(const Point& point, const Point& ray,
                                                      Limits& limits) {
  family_.fix_outside(point);
  const Problem moving = along_ray(family_, family_.gather(ray));
  SearchOptions options = SearchOptions::nested();
  const Point current = family_.gather(point);
  const SparseVector& own_cost = family_.problem.leader().cost;
  options.cutoff = dot(own_cost, current) - tolerance::improvement * magnitude(own_cost, current);
  const Outcome outcome = Search(moving).run(options, limits);
  if (outcome.status == Status::infeasible) return infinity;
  if (outcome.has_point()) return outcome.point.back();
  if (outcome.status != Status::unbounded) return std::nullopt;

  const SparseVector& cost = moving.leader().cost;
  const double excess = std::max(0.0, dot(cost, outcome.point) - options.cutoff);
  const double steps = 1 + 2 * excess / -dot(cost, outcome.ray);
  return outcome.point.back() + steps * outcome.ray.back();
}

}  // namespace stackelberg::tree
