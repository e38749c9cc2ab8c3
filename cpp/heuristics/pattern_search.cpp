#include "heuristics/pattern_search.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "problem/feasibility.hpp"
#include "reformulation/tightening.hpp"
#include "tree/pattern.hpp"

namespace stackelberg::heuristics {
namespace {

using reformulation::Pair;
using reformulation::SingleLevel;
using tree::Decision;

constexpr int most_charging_rounds = 40;
constexpr double price_growth = 2;
constexpr int most_turns = 200;
constexpr int tangents_each = 6;
/// A descent that ends within this share of the best is where the next one starts.
constexpr double tolerated_loss = 3e-3;

/// A few tangents stand in for each square while a pattern is sought.
SingleLevel essence_of(SingleLevel single) {
  Problem& program = single.program;
  const auto is_implied = [](const auto& curve) { return curve.is_implied; };
  single.squares.erase(std::remove_if(single.squares.begin(), single.squares.end(), is_implied),
                       single.squares.end());
  single.products.erase(std::remove_if(single.products.begin(), single.products.end(), is_implied),
                        single.products.end());
  single.keep_rows(single.first_envelope = single.essential_rows);
  for (int column = single.essential_columns; column < program.variable_count(); ++column) {
    program.lower[column] = program.upper[column] = 0;
  }
  const reformulation::Box box = reformulation::box_of(single);
  const std::vector<double> units = reformulation::units_of(lp::Simplex(relax(program)));
  std::vector<reformulation::Inequality> rows;
  for (const auto& product : single.products)
    reformulation::Envelopes(single, box, units).add(product, rows);
  for (const auto& [column, base, is_implied_square] : single.squares) {
    for (int step = 1; step <= tangents_each && box[base].is_finite(); ++step) {
      const double share = static_cast<double>(step) / tangents_each;
      rows.push_back(reformulation::tangent(column, base,
                                            box[base].lower + share * share * box[base].width()));
    }
  }
  for (const auto& [terms, upper] : rows) single.add_row(terms, -infinity, upper, {});
  return single;
}

}  // namespace

PatternSearch::PatternSearch(const SingleLevel& single, std::uint64_t seed)
    : single_(essence_of(single)),
      incumbent_(single_.program.leader()),
      relaxation_(single_.program),
      judge_(single_, relaxation_, incumbent_),
      units_(reformulation::units_of(relaxation_.simplex())),
      random_(seed) {
  relaxation_.reset();
}

void PatternSearch::run(std::int64_t work, Limits& limits) {
  for (budget_ += work;
       relaxation_.simplex().work() < budget_ && best_.ray.empty() && !limits.reached();) {
    relaxation_.undo(0);
    free_a_part();
    const bool is_found = charge_for_breaches(limits);
    const Point point = relaxation_.point();
    relaxation_.reset();
    if (is_found) descend(point, limits);
    if (getenv("HLOG"))
      printf("   found %d %.9g best %.9g work %ld\n", is_found, is_found ? incumbent_.cost() : 0.0,
             best_.cost, (long)relaxation_.simplex().work());
  }
}

void PatternSearch::start_from(const Point& point, Limits& limits) {
  descend(point, limits);
  current_ = best_;
}

/// Holds the present pattern but for a run of pairs, which mostly belong to few followers, or but
/// for pairs drawn at random.
void PatternSearch::free_a_part() {
  if (current_.point.empty() || random_.uniform() < 0.1) return;
  const tree::Decisions pattern = tree::pattern_of(single_, current_.point, units_);
  if (pattern.empty()) return;
  const double share = random_.uniform(0.1, 0.7);
  const bool is_run = random_.uniform() < 0.6;
  const int first = random_.below(count(pattern));
  for (int place = 0; place < count(pattern); ++place) {
    const int distance = (place + count(pattern) - first) % count(pattern);
    const bool is_free = is_run ? distance < share * count(pattern) : random_.uniform() < share;
    if (!is_free) relaxation_.apply(pattern[place]);
  }
}

bool PatternSearch::charge_for_breaches(Limits& limits) {
  costs_.assign(single_.program.variable_count(), 0);
  const double noise = best_.point.empty() ? 0 : random_.uniform(0, 0.3);
  for (const auto& [column, value] : single_.program.leader().cost) {
    costs_[column] = value * (1 + noise * random_.uniform(-1, 1));
  }
  set_charges(0, true, costs_);
  bool on_slacks = random_.uniform() < 0.5;
  double price = 0;
  for (int round = 0; round < most_charging_rounds && tree::has_point(relaxation_.solve(limits));
       ++round) {
    const std::vector<tree::Dichotomy>& breaches = judge_.find_breaches();
    if (breaches.empty()) return true;
    const auto is_fraction = [&](const tree::Dichotomy& breach) {
      return breach.key >= count(single_.pairs);
    };
    const auto nearest = [](const tree::Dichotomy& breach) {
      return breach.ways[breach.distances[1] < breach.distances[0] ? 1 : 0];
    };
    const Point point = relaxation_.point();
    if (price == 0) {
      double gap = 0;
      for (const tree::Dichotomy& breach : breaches) {
        gap += breach.distances[0] * breach.distances[1] * units_[breach.ways[0].index] *
               units_[breach.ways[1].index];
      }
      const double size = magnitude(single_.program.leader().cost, point);
      price = std::pow(10, random_.uniform(-2, 0)) *
              std::max(size, relaxation_.simplex().cost_unit()) / gap;
    }
    price *= price_growth;
    // Whole numbers are rounded one by one, and so are the pairs that the charges fail to settle.
    if (is_fraction(breaches.back()) || 2 * round > most_charging_rounds) {
      relaxation_.apply(nearest(is_fraction(breaches.back())
                                    ? breaches.back()
                                    : breaches[random_.below(count(breaches))]));
      if (is_fraction(breaches.front())) --round;
    }
    set_charges(std::min(price, 1e7 * price / std::pow(price_growth, round)),
                on_slacks = !on_slacks, point);
  }
  return false;
}

void PatternSearch::set_charges(double price, bool on_slacks, const Point& point) {
  std::vector<double> costs = costs_;
  for (const Pair& pair : single_.pairs) {
    if (price == 0) break;
    const Entry alone{pair.variable, 1};
    const SparseView terms =
        pair.is_row ? single_.program.rows[pair.variable] : SparseView(&alone, &alone + 1);
    const Side side = single_.side_of(pair);
    const double slack = std::max(0.0, side.slack(dot(terms, point)));
    // The other half of the product keeps a settled pair from coming apart at once.
    costs[pair.multiplier] += price * slack * (on_slacks ? 0.1 : 1);
    const double charge =
        price * point[pair.multiplier] * (on_slacks ? 1 : 0.1) * (pair.is_upper ? -1 : 1);
    for (const auto& [column, value] : terms) costs[column] += charge * value;
  }
  for (int column = 0; column < count(costs); ++column)
    relaxation_.simplex().set_cost(column, costs[column]);
}

void PatternSearch::descend(Point point, Limits& limits) {
  incumbent_.reset(default_gap, infinity);
  tree::Decisions pattern = tree::pattern_of(single_, point, units_);
  for (int turn = 0, idle = 0; turn < most_turns && idle < 4; ++turn) {
    relaxation_.undo(0);
    relaxation_.apply(pattern);
    const double before = incumbent_.cutoff();
    const double cost = judge_.complete(point, turn % 2 == 1, infinity, limits);
    if (cost == infinity || relaxation_.is_unbounded()) break;
    idle = cost < before ? 0 : idle + 1;
    point = relaxation_.point();
    if (!turn_over(pattern) && (single_.products.empty() || idle > 1)) break;
  }
  const tree::Candidate& found = incumbent_.best();
  if (found.cost < best_.cost || !found.ray.empty()) best_ = found;
  if (found.cost <= best_.cost + tolerated_loss * std::abs(best_.cost)) current_ = found;
}

/// The point meets the new pattern too, so nothing is lost.
bool PatternSearch::turn_over(tree::Decisions& pattern) {
  const lp::Simplex& simplex = relaxation_.simplex();
  bool has_turned = false;
  for (int place = 0; place < count(single_.pairs); ++place) {
    const Pair& pair = single_.pairs[place];
    const Side zero{pair.multiplier, false, 0};
    const bool holds_zero = pattern[place].index == pair.multiplier;
    const Side held = holds_zero ? zero : single_.side_of(pair);
    const Side other = holds_zero ? single_.side_of(pair) : zero;
    const double gain =
        (held.is_upper ? 1 : -1) * simplex.reduced_cost(held.variable) * units_[held.variable];
    if (gain <= tolerance::dual * simplex.cost_unit() || relaxation_.slack(other) > 0) continue;
    pattern[place] = Decision::tighten(other);
    has_turned = true;
  }
  return has_turned;
}

}  // namespace stackelberg::heuristics
