#include "tree/curves.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/cancelling_sum.hpp"

namespace stackelberg::tree {
namespace {

using reformulation::Inequality;
using reformulation::Product;
using reformulation::Square;

/// A split keeps this share of the range on either side.
constexpr double least_part = 0.2;
/// A partner is split in place of its factor once it has this many times as much of its range left.
constexpr double partner_margin = 16;

/// At the value, but well clear of each end. Beside an infinite end the parts grow geometrically.
double place_to_split(Interval range, double value, double unit) {
  if (std::isinf(range.lower) && std::isinf(range.upper)) return value;
  const double end = std::isinf(range.lower) ? range.upper : range.lower;
  const double room = range.is_finite() ? least_part * range.width() : 3 * std::abs(end) + unit;
  return std::min(std::max(value, range.lower + room), range.upper - room);
}

}  // namespace

Curves::Curves(const reformulation::SingleLevel& single, Relaxation& relaxation)
    : single_(single),
      relaxation_(relaxation),
      costs_(single.program.variable_count()),
      is_in_row_(single.columns_in_essential_rows()),
      reaches_(single.squares.size()) {
  for (const auto& [column, value] : single.program.leader().cost) costs_[column] = value;
}

/// The product less its column, or zero if the simplex cannot tell. Along a ray that may grow.
double Curves::miss(int column, int factor, int partner) const {
  const lp::Simplex& simplex = relaxation_.simplex();
  const double u = simplex.value(factor);
  const double v = simplex.value(partner);
  const double unit = std::min(simplex.unit(column), simplex.unit(factor) * simplex.unit(partner)) +
                      std::abs(u) * simplex.unit(partner) + std::abs(v) * simplex.unit(factor);
  const double amount = u * v - simplex.value(column);
  return std::abs(amount) <= 4 * tolerance::primal * unit + tolerance::noise * std::abs(u * v)
             ? 0
             : amount;
}

double Curves::weight(int column) const {
  const lp::Simplex& simplex = relaxation_.simplex();
  return is_in_row_[column]
             ? std::max(std::abs(costs_[column]), simplex.cost_unit() / simplex.unit(column))
             : std::abs(costs_[column]);
}

double Curves::shortfall() const {
  double sum = 0;
  for (const auto& [column, base, is_implied] : single_.squares) {
    sum += weight(column) * std::max(0.0, miss(column, base, base));
  }
  return sum;
}

double Curves::gain_from_products() const {
  double sum = 0;
  for (const auto& [column, factor, partner, is_implied] : single_.products) {
    sum += costs_[column] * miss(column, factor, partner);
  }
  return sum;
}

bool Curves::meets_squares(double allowed_shortfall) const {
  const lp::Simplex& simplex = relaxation_.simplex();
  const bool has_ray = relaxation_.is_unbounded();
  const auto is_met = [&](const Square& square) {
    const auto [column, base, is_implied] = square;
    if (is_implied) return true;
    if (has_ray && (simplex.ray(base) != 0 || simplex.ray(column) < 0)) return false;
    return !(has_ray || is_in_row_[column]) || miss(column, base, base) <= 0;
  };
  return std::all_of(single_.squares.begin(), single_.squares.end(), is_met) &&
         (has_ray || shortfall() <= allowed_shortfall);
}

bool Curves::meets_products() const {
  const lp::Simplex& simplex = relaxation_.simplex();
  return std::all_of(single_.products.begin(), single_.products.end(), [&](const Product& product) {
    const auto [column, factor, partner, is_implied] = product;
    if (is_implied) return true;
    if (miss(column, factor, partner) != 0) return false;
    if (!relaxation_.is_unbounded()) return true;
    const double rate =
        simplex.ray(factor) * simplex.value(partner) + simplex.ray(partner) * simplex.value(factor);
    return simplex.ray(factor) * simplex.ray(partner) == 0 &&
           std::abs(rate - simplex.ray(column)) <= tolerance::noise * std::abs(rate);
  });
}

double Curves::remove_errors(Point& point) const {
  const lp::Simplex& simplex = relaxation_.simplex();
  const auto is_essential = [](const Product& product) { return !product.is_implied; };
  if (std::none_of(single_.products.begin(), single_.products.end(), is_essential)) return 0;
  std::vector<double> errors(point.size());
  for (int column = 0; column < count(point); ++column) {
    const double error = 2 * tolerance::primal * std::min(1.0, simplex.unit(column));
    const double written = std::round(1e3 * point[column]) / 1e3;
    errors[column] = std::abs(written - point[column]) <= error ? 0 : error;
    if (errors[column] == 0) point[column] = written;
  }
  double doubt = 0;
  for (const auto& [column, factor, partner, is_implied] : single_.products) {
    doubt += std::abs(costs_[column]) * (std::abs(point[factor]) * errors[partner] +
                                         std::abs(point[partner]) * errors[factor]);
  }
  return doubt;
}

bool Curves::add_tangents(double shortfall) {
  const lp::Simplex& simplex = relaxation_.simplex();
  const double least = shortfall / (4 * count(single_.squares) + 1);
  rows_.clear();
  for (int place = 0; place < count(single_.squares); ++place) {
    const auto [column, base, is_implied] = single_.squares[place];
    const double at = simplex.value(base);
    const double amount = miss(column, base, base);
    if (amount > 0 && (weight(column) * amount >= least || is_in_row_[column])) {
      rows_.push_back(reformulation::tangent(column, base, at));
    }
    if (!relaxation_.is_unbounded() || simplex.ray(base) == 0 || is_implied) continue;
    const double reach = reaches_[place] =
        std::max({2 * reaches_[place], 2 * std::abs(at), simplex.unit(base)});
    if (reach < tolerance::remote_bound * simplex.unit(base)) {
      rows_.push_back(
          reformulation::tangent(column, base, std::copysign(reach, simplex.ray(base))));
    }
  }
  if (!relaxation_.is_unbounded()) std::fill(reaches_.begin(), reaches_.end(), 0);
  for (Inequality& row : rows_) relaxation_.apply(Decision::add({std::move(row.terms), row.upper}));
  return !rows_.empty();
}

bool Curves::add_envelopes(const reformulation::Box& box, const std::vector<double>& units) {
  const reformulation::Envelopes envelopes(single_, box, units);
  bool has_added = false;
  for (const Product& product : single_.products) {
    const double amount = std::abs(miss(product.column, product.factor, product.partner));
    if (product.is_implied || (amount == 0 && !relaxation_.is_unbounded())) continue;
    rows_.clear();
    envelopes.add(product, rows_);
    if (product.factor == product.partner) propose_tangents(product);
    for (const Inequality& row : rows_) has_added |= add_if_broken(row, amount / 10);
  }
  return has_added;
}

/// At the point and, if the base moves along the ray, farther out.
void Curves::propose_tangents(const Product& square) {
  const lp::Simplex& simplex = relaxation_.simplex();
  const double at = simplex.value(square.factor);
  rows_.push_back(reformulation::tangent(square.column, square.factor, at));
  if (!relaxation_.is_unbounded() || simplex.ray(square.factor) == 0) return;
  const double stride =
      std::copysign(std::abs(at) + simplex.unit(square.factor), simplex.ray(square.factor));
  rows_.push_back(reformulation::tangent(square.column, square.factor, at + stride));
}

bool Curves::add_if_broken(const Inequality& row, double least) {
  const lp::Simplex& simplex = relaxation_.simplex();
  double excess = -row.upper;
  CancellingSum rate;
  for (const auto& [column, value] : row.terms) {
    excess += value * simplex.value(column);
    if (relaxation_.is_unbounded()) rate.add(value * simplex.ray(column));
  }
  const bool is_broken =
      (least > 0 && excess > least) || rate.value() > tolerance::primal * rate.size();
  if (is_broken) relaxation_.apply(Decision::add({row.terms, row.upper}));
  return is_broken;
}

void Curves::fix_factors(const Point& point, bool takes_partners) {
  for (auto [column, factor, partner, is_implied] : single_.products) {
    if (is_implied) continue;
    if (takes_partners) std::swap(factor, partner);
    const double value = point[factor];
    relaxation_.apply({Decision::at_least(factor, value), Decision::at_most(factor, value)});
    for (const double sign : {1.0, -1.0}) {
      Cut cut{{{column, sign}}, 0};
      if (value != 0) cut.terms.push_back({partner, -sign * value});
      relaxation_.apply(Decision::add(std::move(cut)));
    }
  }
}

/// How much of a column's range is left: zero if it cannot be split, and at most 1.
double Curves::share_left(int column, const reformulation::Box& box) const {
  const lp::Simplex& simplex = relaxation_.simplex();
  const double unit = simplex.unit(column);
  const double width = box[column].width();
  const double nearest = std::max({unit, box[column].lower, -box[column].upper});
  if (width <= tolerance::primal * nearest || nearest >= tolerance::moderate_bound * unit) return 0;
  const double whole = single_.program.upper[column] - single_.program.lower[column];
  return std::min(
      1.0, width / (whole < infinity ? whole : std::max(unit, std::abs(simplex.value(column)))));
}

double Curves::harm(const Product& product) const {
  constexpr double endless_harm = 1e100;
  const lp::Simplex& simplex = relaxation_.simplex();
  const auto [column, factor, partner, is_implied] = product;
  if (is_implied) return 0;
  const bool moves =
      relaxation_.is_unbounded() &&
      (simplex.ray(column) != 0 || simplex.ray(factor) != 0 || simplex.ray(partner) != 0);
  return moves ? endless_harm : weight(column) * std::abs(miss(column, factor, partner));
}

Finding Curves::split(const reformulation::Box& box, Branching& children) const {
  Entry chosen{0, 0};
  for (const Product& product : single_.products) {
    const bool takes_partner =
        partner_margin * share_left(product.factor, box) < share_left(product.partner, box);
    const int column = takes_partner ? product.partner : product.factor;
    const double score = harm(product) * share_left(column, box);
    if (score > chosen.value) chosen = {column, score};
  }
  if (chosen.value == 0) return Finding::unknown;
  const int column = chosen.index;
  const double value = relaxation_.simplex().value(column);
  const double at = place_to_split(box[column], value, relaxation_.simplex().unit(column));
  const bool is_whole = single_.program.integer[column];
  children = {{Decision::at_most(column, is_whole ? std::floor(at) : at)},
              {Decision::at_least(column, is_whole ? std::floor(at) + 1 : at)}};
  if (value > at) std::swap(children[0], children[1]);
  return Finding::branching;
}

}  // namespace stackelberg::tree
