#include "reply/priced_family.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "lp/simplex.hpp"
#include "problem/feasibility.hpp"

namespace stackelberg {
namespace {

bool has_priced_rows(const Problem& family) {
  return std::any_of(family.row_nodes.begin(), family.row_nodes.end(),
                     [](int node) { return node != no_node; });
}

bool has_priced_followers(const Problem& family) {
  const auto is_priced = [](const Player& player) { return player.cost_node != no_node; };
  return std::any_of(family.players.begin() + 1, family.players.end(), is_priced) ||
         (family.players.size() > 1 && has_priced_rows(family));
}

/// A step is whole only from a whole number.
bool has_fractions(const Problem& family, const Point& point) {
  for (int variable = 0; variable < family.variable_count(); ++variable) {
    if (family.integer[variable] && point[variable] != std::round(point[variable])) return true;
  }
  return false;
}

/// Makes the head pay `error` for each unit by which `rates` times its variables leave the point.
void charge_for_moving(SparseVector rates, double error, const Point& point, Problem& linear) {
  double largest = 0;
  for (const Entry& rate : rates) largest = std::max(largest, std::abs(rate.value));
  for (Entry& rate : rates) rate.value /= largest;
  const double level = dot(rates, point);
  for (const double sign : {1.0, -1.0}) {
    const int move = linear.add_variable(0, infinity);
    linear.players.front().variables.push_back(move);
    linear.players.front().cost.push_back({move, error * largest});
    rates.push_back({move, sign});
  }
  linear.add_row(0, rates, level, level);
}

}  // namespace

std::optional<PricedFamily> PricedFamily::of(const Problem& family, const Point& point) {
  if (has_fractions(family, point) || has_priced_followers(family)) return std::nullopt;
  PricedFamily priced(family);
  std::optional<Problem> linear = priced.straightener_.linear_problem();
  if (!linear) return std::nullopt;
  priced.linear_ = std::move(*linear);
  priced.keep_slacks(point);
  return priced;
}

/// Only a row as written knows how much of its slack the errors in its prices explain.
void PricedFamily::keep_slacks(const Point& point) {
  for (int row = 0; row < family_.row_count(); ++row) {
    if (family_.row_nodes[row] == no_node) continue;
    const auto [value, doubt] = measure_row(family_, row, point);
    const double forgiven = doubt.at(tolerance::feasibility);
    const double level = dot(linear_.rows[row], point);
    if (std::abs(value - family_.row_lower[row]) <= forgiven) linear_.row_lower[row] = level;
    if (std::abs(value - family_.row_upper[row]) <= forgiven) linear_.row_upper[row] = level;
  }
}

Deviation PricedFamily::deviation(const Point& point, const std::vector<double>& errors,
                                  const FamilySolver& solve, Limits& limits) const {
  Deviation as_given = find_deviation(linear_, point, plan_precision, solve, limits);
  if (as_given.gain == 0) return as_given;
  const Problem doubtful = with_doubtful_prices(point, errors, limits);
  if (doubtful.row_count() == linear_.row_count()) return as_given;
  Point start = point;
  start.resize(doubtful.variable_count());
  Deviation certain = find_deviation(doubtful, start, plan_precision, solve, limits);
  if (certain.is_gain()) return as_given.is_gain() ? as_given : certain;
  if (std::isfinite(as_given.gain)) certain.gain = as_given.gain;
  certain.doubt = certain.gain;
  return certain;
}

Formula PricedFamily::lagrangian(const Point& point, Limits& limits) const {
  SparseVector nodes;
  if (family_.leader().cost_node != no_node) nodes.push_back({family_.leader().cost_node, 1});
  if (has_priced_rows(family_)) {
    lp::Simplex simplex(relax(linear_));
    const bool is_solved = simplex.solve(limits) == lp::Status::optimal;
    for (int row = 0; row < family_.row_count() && is_solved; ++row) {
      if (family_.row_nodes[row] == no_node) continue;
      nodes.push_back({family_.row_nodes[row], -simplex.reduced_cost(count(point) + row)});
    }
  }
  return expand(family_.tape, SparseVector{}, nodes);
}

Problem PricedFamily::with_doubtful_prices(const Point& point, const std::vector<double>& errors,
                                           Limits& limits) const {
  std::map<int, SparseVector> rates;
  for (const Slope& slope : straightener_.slopes(lagrangian(point, limits), point)) {
    for (const auto& [price, rate] : slope.rates) {
      if (errors[price] > 0 && std::isfinite(rate)) rates[price].push_back({slope.variable, rate});
    }
  }
  Problem doubtful = linear_;
  for (auto& [price, terms] : rates)
    charge_for_moving(std::move(terms), errors[price], point, doubtful);
  return doubtful;
}

}  // namespace stackelberg
