#include "heuristics/pattern_search.hpp"

#include <algorithm>
#include <cmath>

#include "problem/feasibility.hpp"
#include "reformulation/tightening.hpp"
#include "tree/pattern.hpp"

namespace stackelberg::heuristics {
namespace {

using reformulation::Pair;
using reformulation::SingleLevel;
using tree::Decision;

constexpr int most_charging_rounds = 60;
constexpr double price_growth = 1.7;
constexpr int rounds_of_growth = 25;
constexpr int most_turns = 500;
constexpr int most_idle_turns = 4;
constexpr int steps_on_a_pattern = 4;
/// A descent that ends within this share of the best is where the next one starts.
constexpr double tolerated_loss = 3e-3;

/// Only the curves that stand in rows keep their envelopes.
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
  const std::vector<bool> is_in_row = single.columns_in_essential_rows();
  const reformulation::Envelopes envelopes(single, box, units);
  for (const auto& product : single.products) {
    if (is_in_row[product.column]) envelopes.add(product, rows);
  }
  for (const auto& square : single.squares) {
    if (is_in_row[square.column]) envelopes.add(square, rows);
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
      charged_(single_),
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

/// If true, the relaxation stands at a point that breaks nothing.
bool PatternSearch::charge_for_breaches(Limits& limits) {
  charged_.disturb(current_.point.empty() ? 0 : random_.uniform(0, 0.3), random_);
  Point point = current_.point;
  point.resize(single_.program.variable_count());
  if (std::isnan(charged_.step(point, relaxation_, limits))) return false;
  point = relaxation_.point();
  const double size =
      std::max(magnitude(single_.program.leader().cost, point), relaxation_.simplex().cost_unit());
  double price = std::pow(10, random_.uniform(-2, 0)) * size /
                 std::max(charged_.products_at(point), tolerance::feasibility * size);
  for (int round = 0; round < most_charging_rounds; ++round) {
    const std::vector<tree::Dichotomy>& breaches = judge_.find_breaches();
    if (breaches.empty()) return true;
    // Whole numbers are rounded one by one, and so are the pairs that the price fails to settle.
    const bool has_fraction = breaches.back().key >= count(single_.pairs);
    const bool is_forced = has_fraction || round > 2 * most_charging_rounds / 3;
    if (is_forced) {
      const tree::Dichotomy& breach =
          has_fraction ? breaches.back() : breaches[random_.below(count(breaches))];
      relaxation_.apply(breach.ways[breach.distances[1] < breach.distances[0] ? 1 : 0]);
    }
    if (breaches.front().key >= count(single_.pairs)) {
      --round;
    } else if (round < rounds_of_growth) {
      charged_.set_price(price *= price_growth);
    }
    if (std::isnan(charged_.step(point, relaxation_, limits))) return false;
    if (is_forced) point = relaxation_.point();
  }
  return false;
}

void PatternSearch::descend(Point point, Limits& limits) {
  incumbent_.reset(default_gap, infinity);
  charged_.disturb(0, random_);
  tree::Decisions pattern = tree::pattern_of(single_, point, units_);
  for (int turn = 0, idle = 0; turn < most_turns && idle < most_idle_turns; ++turn) {
    relaxation_.reset();
    relaxation_.apply(pattern);
    const double before = incumbent_.cutoff();
    const double cost = solve_pattern(point, turn, limits);
    if (cost == infinity || !incumbent_.best().ray.empty()) break;
    idle = cost < before ? 0 : idle + 1;
    if (!turn_over(pattern) && (!charged_.has_curved_rows() || idle > 1)) break;
  }
  const tree::Candidate& found = incumbent_.best();
  if (found.cost < best_.cost || !found.ray.empty()) best_ = found;
  if (found.cost < infinity && found.cost <= best_.cost + tolerated_loss * std::abs(best_.cost))
    current_ = found;
}

/// Offers the best point that it finds, and returns its cost. The relaxation is left at a vertex.
double PatternSearch::solve_pattern(Point& point, int turn, Limits& limits) {
  if (!charged_.is_curved() || charged_.has_curved_rows()) {
    const double cost = judge_.complete(point, turn % 2 == 1, infinity, limits);
    point = relaxation_.point();
    return cost;
  }
  // The point may have another pattern, so the first step goes all the way.
  if (std::isnan(charged_.step(point, relaxation_, limits))) return infinity;
  point = relaxation_.point();
  for (int step = 0; step < steps_on_a_pattern; ++step) {
    const double share = charged_.step(point, relaxation_, limits);
    if (std::isnan(share)) return infinity;
    if (share == 0 || relaxation_.simplex().pivot_count() == 0) break;
  }
  return judge_.offer(relaxation_.tidied(point));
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
