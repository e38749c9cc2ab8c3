#include "heuristics/charged_cost.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stackelberg::heuristics {
namespace {

/// How far along a ray the line search may go, in scaled units.
constexpr double longest_stride = 1e3;

void add_slopes(const Quadratic& formula, double weight, const Point& point,
                std::vector<double>& slopes) {
  for (const auto& [column, value] : formula.linear) slopes[column] += weight * value;
  for (const auto& [first, second, value] : formula.products) {
    slopes[first] += weight * value * point[second];
    slopes[second] += weight * value * point[first];
  }
}

double curvature(const Quadratic& formula, const Point& direction) {
  double sum = 0;
  for (const auto& [first, second, value] : formula.products)
    sum += value * direction[first] * direction[second];
  return sum;
}

}  // namespace

ChargedCost::ChargedCost(const reformulation::SingleLevel& single) {
  const Problem& program = single.program;
  const std::vector<bool> is_in_row = single.columns_in_essential_rows();
  std::vector<double> costs = relax(program).cost;
  const auto write_out = [&](int column, int one, int other) {
    has_curved_rows_ = has_curved_rows_ || is_in_row[column];
    if (!is_in_row[column]) true_cost_.add_product(one, other, std::exchange(costs[column], 0));
  };
  for (const auto& square : single.squares) write_out(square.column, square.base, square.base);
  for (const auto& product : single.products)
    write_out(product.column, product.factor, product.partner);
  for (int column = 0; column < count(costs); ++column)
    true_cost_.linear.push_back({column, costs[column]});
  true_cost_.tidy();
  cost_ = true_cost_;

  for (const reformulation::Pair& pair : single.pairs) {
    Quadratic side{-pair.bound, {{pair.variable, 1}}, {}};
    if (pair.is_row)
      side.linear.assign(program.rows[pair.variable].begin(), program.rows[pair.variable].end());
    products_.add_product({0, {{pair.multiplier, 1}}, {}}, side, pair.is_upper ? -1 : 1);
  }
}

void ChargedCost::disturb(double noise, Random& random) {
  price_ = 0;
  cost_ = true_cost_;
  for (Entry& term : cost_.linear) term.value *= 1 + noise * random.uniform(-1, 1);
}

double ChargedCost::step(Point& point, tree::Relaxation& relaxation, Limits& limits) const {
  std::vector<double> slopes(point.size());
  add_slopes(cost_, 1, point, slopes);
  add_slopes(products_, price_, point, slopes);
  // A slope that is all rounding would only spoil the scale of the costs.
  const double negligible = tolerance::noise * lp::largest_size(slopes);
  for (int column = 0; column < count(slopes); ++column) {
    relaxation.simplex().set_cost(column,
                                  std::abs(slopes[column]) > negligible ? slopes[column] : 0);
  }
  if (!tree::has_point(relaxation.solve(limits))) return unknown;

  Point direction = relaxation.point();
  const Point ray = relaxation.ray();
  double slope = 0;
  for (int column = 0; column < count(point); ++column) {
    direction[column] += (ray.empty() ? 0 : longest_stride * ray[column]) - point[column];
    slope += slopes[column] * direction[column];
  }
  const double bend = curvature(cost_, direction) + price_ * curvature(products_, direction);
  const double share = bend > 0 ? std::clamp(-slope / (2 * bend), 0.0, 1.0) : 1;
  for (int column = 0; column < count(point); ++column) point[column] += share * direction[column];
  return share;
}

}  // namespace stackelberg::heuristics
