#include "reply/curved_gain.hpp"

#include <algorithm>
#include <cmath>

#include "problem/gain.hpp"
#include "problem/straightening.hpp"

namespace stackelberg {
namespace {

/// Replies meet linear rows to their rounding, and curved ones only within tolerance.
double precision_of_replies(const Problem& family) {
  const auto is_linear = [](int node) { return node == no_node; };
  const bool is_sharp = family.players.size() == 1 &&
                        std::all_of(family.row_nodes.begin(), family.row_nodes.end(), is_linear);
  return is_sharp ? tolerance::reply_row : tolerance::regret;
}

/// What errors in the prices, and moves that are themselves only errors, explain of a gain.
double doubt_in_products(const std::vector<Slope>& slopes, const Point& from, const Point& to,
                         const std::vector<double>& errors) {
  double doubt = 0;
  std::vector<double> changes(from.size());
  for (const Slope& slope : slopes) {
    const double move = to[slope.variable] - from[slope.variable];
    const double noise = tolerance::regret * std::max(1.0, std::abs(from[slope.variable]));
    doubt +=
        std::abs(move) * (std::abs(move) <= noise ? 2 * std::abs(slope.value) : slope.rounding);
    for (const auto& [price, rate] : slope.rates) changes[price] += rate * move;
  }
  for (int price = 0; price < count(changes); ++price)
    doubt += errors[price] * std::abs(changes[price]);
  return doubt;
}

}  // namespace

bool is_curved_gain(const Problem& family, const Point& from, const Point& to,
                    const std::vector<double>& errors) {
  const Straightener straightener(family);
  Formula cost = cost_formula(family, 0);
  const auto is_curved = [&](const Entry& term) { return !straightener.is_straight(term.index); };
  const auto first_straight =
      std::stable_partition(cost.nodes.begin(), cost.nodes.end(), is_curved);
  const Formula products{0, {}, {first_straight, cost.nodes.end()}};
  cost.nodes.erase(first_straight, cost.nodes.end());
  const std::vector<Slope> slopes = straightener.slopes(products, from);
  for (const Slope& slope : slopes) cost.linear.push_back({slope.variable, slope.value});
  const Gain gain =
      gain_of(family, cost, from, to, tolerance::regret, precision_of_replies(family));
  return gain.amount > gain.doubt + doubt_in_products(slopes, from, to, errors);
}

}  // namespace stackelberg
