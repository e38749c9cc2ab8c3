#include "tree/curves.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "base/cancelling_sum.hpp"

namespace stackelberg::tree {
namespace {

using reformulation::Inequality;
using reformulation::Product;
using reformulation::Square;

/// A split keeps this share of the range on either side.
constexpr double least_part = 0.2;
/// An implied envelope is added only if it is broken by this share of its terms.
const double clear_breach = getenv("BR") ? atof(getenv("BR")) : 1e-2;

}  // namespace

Curves::Curves(const reformulation::SingleLevel& single, Relaxation& relaxation)
    : single_(single),
      relaxation_(relaxation),
      costs_(single.program.variable_count()),
      is_in_row_(costs_.size()),
      reaches_(single.squares.size()) {
  for (const auto& [column, value] : single.program.leader().cost) costs_[column] = value;
  for (int row = 0; row < single.essential_rows; ++row) {
    for (const Entry& term : single.program.rows[row]) is_in_row_[term.index] = true;
  }
}

/// The product less its column, or zero if the simplex cannot tell. Along a ray that may grow.
double Curves::miss(int column, int factor, int partner) const {
  const lp::Simplex& simplex = relaxation_.simplex();
  const double u = simplex.value(factor);
  const double v = simplex.value(partner);
  const double unit = simplex.unit(column) + std::abs(u) * simplex.unit(partner) +
                      std::abs(v) * simplex.unit(factor);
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
  const auto is_met = [&](const Square& square) {
    if (square.is_implied) return true;
    if (relaxation_.is_unbounded())
      return relaxation_.simplex().ray(square.base) == 0 &&
             relaxation_.simplex().ray(square.column) >= 0 &&
             miss(square.column, square.base, square.base) <= 0;
    return !is_in_row_[square.column] || miss(square.column, square.base, square.base) <= 0;
  };
  return std::all_of(single_.squares.begin(), single_.squares.end(), is_met) &&
         (relaxation_.is_unbounded() || shortfall() <= allowed_shortfall);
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

bool Curves::add_envelopes(const reformulation::Box& box, const std::vector<double>& units,
                           bool with_implied) {
  const reformulation::Envelopes envelopes(single_, box, units);
  const lp::Simplex& simplex = relaxation_.simplex();
  bool has_added = false;
  for (const Product& product : single_.products) {
    if (product.is_implied && !with_implied) continue;
    rows_.clear();
    envelopes.add(product, rows_);
    if (product.factor == product.partner) {
      const double at = simplex.value(product.factor);
      const double rate = relaxation_.is_unbounded() ? simplex.ray(product.factor) : 0;
      rows_.push_back(reformulation::tangent(product.column, product.factor, at));
      if (rate != 0)
        rows_.push_back(
            reformulation::tangent(product.column, product.factor,
                                   at + std::copysign(std::abs(at) + units[product.factor], rate)));
    }
    const double amount = std::abs(miss(product.column, product.factor, product.partner));
    if (amount == 0 && !relaxation_.is_unbounded()) continue;
    const double least =
        product.is_implied
            ? std::max(amount / 4, clear_breach * std::abs(simplex.value(product.column)))
            : amount / 10;
    for (const Inequality& row : rows_) has_added |= add_if_broken(row, least);
  }
  return has_added;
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

Finding Curves::split(const reformulation::Box& box, Branching& children) const {
  const lp::Simplex& simplex = relaxation_.simplex();
  const auto width = [&](int column) { return box[column].width() / simplex.unit(column); };
  const auto can_split = [&](int column) {
    const double nearest = std::max(box[column].lower, -box[column].upper) / simplex.unit(column);
    return width(column) > tolerance::primal * std::max(1.0, nearest) &&
           nearest < tolerance::moderate_bound;
  };
  Entry chosen{0, -1};
  for (const auto& [column, factor, partner, is_implied] : single_.products) {
    if (is_implied) continue;
    double score = weight(column) * std::abs(miss(column, factor, partner));
    if (relaxation_.is_unbounded() &&
        (simplex.ray(column) != 0 || simplex.ray(factor) != 0 || simplex.ray(partner) != 0))
      score = 1e100;
    // The factor goes first, unless it is much narrower than it was and its partner is not.
    const auto left = [&](int each) {
      const double whole = single_.program.upper[each] - single_.program.lower[each];
      return box[each].is_finite() && whole < infinity
                 ? box[each].width() / whole
                 : std::min(1.0, width(each) / std::max(1.0, std::abs(simplex.value(each)) /
                                                                 simplex.unit(each)));
    };
    const bool takes_partner =
        can_split(partner) && (!can_split(factor) || 16 * left(factor) < left(partner));
    const int variable = takes_partner ? partner : factor;
    if (score > 0 && can_split(variable) && score * left(variable) > chosen.value)
      chosen = {variable, score * left(variable)};
  }
  if (chosen.value < 0) return Finding::unknown;

  const int variable = chosen.index;
  const auto [lower, upper] = box[variable];
  const double value = simplex.value(variable);
  const double room =
      std::isfinite(upper - lower) ? least_part * (upper - lower)
      : std::isinf(lower) && std::isinf(upper)
          ? 0
          : 3 * std::abs(std::isinf(lower) ? upper : lower) + simplex.unit(variable);
  const double at = std::min(std::max(value, lower + room), upper - room);
  const bool is_whole = single_.program.integer[variable];
  children = {{Decision::at_most(variable, is_whole ? std::floor(at) : at)},
              {Decision::at_least(variable, is_whole ? std::floor(at) + 1 : at)}};
  if (value > at) std::swap(children[0], children[1]);
  return Finding::branching;
}

}  // namespace stackelberg::tree
