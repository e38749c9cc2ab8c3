#include "reformulation/envelopes.hpp"

#include <cmath>
#include <utility>

namespace stackelberg::reformulation {
namespace {

/// sign * (u - a) (v - b) >= 0
Inequality corner_row(const Product& product, double a, double b, double sign) {
  Quadratic row{
      0, {{product.column, -sign}, {product.factor, sign * b}, {product.partner, sign * a}}, {}};
  row.tidy();
  return {std::move(row.linear), sign * a * b};
}

}  // namespace

Box box_of(const SingleLevel& single) {
  const Problem& program = single.program;
  Box box;
  for (int column = 0; column < program.variable_count(); ++column) {
    box.push_back({program.lower[column], program.upper[column]});
  }
  for (int row = 0; row < single.first_envelope; ++row) {
    box.push_back({program.row_lower[row], program.row_upper[row]});
  }
  return box;
}

double most_slack(const Side& side, const Box& box) {
  return side.slack(side.is_upper ? box[side.variable].lower : box[side.variable].upper);
}

bool Envelopes::is_moderate(int variable, double size) const {
  return std::abs(size) <= tolerance::moderate_bound * units_[variable];
}

void Envelopes::add(const Pair& pair, std::vector<Inequality>& rows) const {
  const Side side = single_.side_of(pair);
  const double most = box_[pair.multiplier].upper;
  const double slack = most_slack(side, box_);
  const auto is_sizeable = [&](int variable, double size) {
    return size > tolerance::first_margin * units_[variable] && is_moderate(variable, size);
  };
  if (!is_sizeable(pair.multiplier, most) || !is_sizeable(side.variable, slack)) return;
  const double sign = pair.is_upper ? -1 : 1;
  Inequality& row =
      rows.emplace_back(Inequality{{{pair.multiplier, slack / most}}, slack + sign * pair.bound});
  if (!pair.is_row) return row.terms.push_back({pair.variable, sign});
  for (const auto& [column, value] : single_.program.rows[pair.variable])
    row.terms.push_back({column, sign * value});
}

void Envelopes::add(const Product& product, std::vector<Inequality>& rows) const {
  const Interval u = box_[product.factor];
  const Interval v = box_[product.partner];
  for (const auto& [a, u_sign] : {std::pair(u.lower, 1), std::pair(u.upper, -1)}) {
    for (const auto& [b, v_sign] : {std::pair(v.lower, 1), std::pair(v.upper, -1)}) {
      const bool is_repeat = product.factor == product.partner && u_sign < v_sign;
      if (is_repeat || !is_moderate(product.factor, a) || !is_moderate(product.partner, b))
        continue;
      rows.push_back(corner_row(product, a, b, u_sign * v_sign));
    }
  }
}

void Envelopes::add(const Square& square, std::vector<Inequality>& rows) const {
  add(Product{square.column, square.base, square.base}, rows);
}

Inequality tangent(int column, int base, double at) {
  return corner_row({column, base, base}, at, at, 1);
}

}  // namespace stackelberg::reformulation
