#include "tree/recession.hpp"

#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "base/cancelling_sum.hpp"

namespace stackelberg::tree {
namespace {

using reformulation::SingleLevel;

lp::Simplex without_cost(const Relaxation& relaxation) {
  lp::Simplex simplex = relaxation.simplex();
  for (int column = 0; column < simplex.column_count(); ++column) simplex.set_cost(column, 0);
  return simplex;
}

/// Moves the columns in the directions of their signs.
lp::Status push(lp::Simplex& simplex, const SparseVector& columns, Limits& limits) {
  for (const auto& [column, sign] : columns) simplex.set_cost(column, -sign / simplex.unit(column));
  const lp::Status status = simplex.solve(limits);
  for (const Entry& each : columns) simplex.set_cost(each.index, 0);
  return status;
}

/// Each column along a half-line: value + slope t + curvature t^2.
class Parabolas {
 public:
  Parabolas(const SingleLevel& single, const Point& point, const Point& ray)
      : slopes_(ray), curvatures_(ray.size()) {
    const auto bend = [&](int column, int u, int v) {
      CancellingSum slope;
      slope.add(ray[u] * point[v]);
      slope.add(ray[v] * point[u]);
      slopes_[column] = slope.value();
      curvatures_[column] = ray[u] * ray[v];
    };
    for (const auto& square : single.squares) bend(square.column, square.base, square.base);
    for (const auto& product : single.products)
      bend(product.column, product.factor, product.partner);
  }

  /// The slope and the curvature of a sum.
  std::array<double, 2> of(SparseView terms) const {
    std::array<CancellingSum, 2> sums;
    for (const auto& [column, value] : terms) {
      sums[0].add(value * slopes_[column]);
      sums[1].add(value * curvatures_[column]);
    }
    const auto clear = [](const CancellingSum& sum) {
      return std::abs(sum.sum()) > tolerance::primal * sum.size() ? sum.sum() : 0;
    };
    return {clear(sums[0]), clear(sums[1])};
  }

 private:
  Point slopes_;
  Point curvatures_;
};

bool falls_on_parabolas(const SingleLevel& single, const Candidate& line) {
  const Problem& program = single.program;
  const Parabolas parabolas(single, line.point, line.ray);
  for (int row = 0; row < single.essential_rows; ++row) {
    for (const double rate : parabolas.of(program.rows[row])) {
      if (rate != 0 && std::isfinite(rate > 0 ? program.row_upper[row] : program.row_lower[row]))
        return false;
    }
  }
  // The LP's ray may keep a row tight by moving a product that stays put.
  for (const reformulation::Pair& pair : single.pairs) {
    const bool has_multiplier = line.point[pair.multiplier] > 0 || line.ray[pair.multiplier] > 0;
    if (pair.is_row && has_multiplier &&
        parabolas.of(program.rows[pair.variable]) != std::array<double, 2>{})
      return false;
  }
  const auto [slope, curvature] = parabolas.of(program.leader().cost);
  return curvature < 0 || (curvature == 0 && slope < 0);
}

}  // namespace

Candidate proved_half_line(const SingleLevel& single, const Relaxation& relaxation,
                           const lp::Simplex& simplex) {
  Candidate line;
  for (int column = 0; column < simplex.column_count(); ++column) {
    line.point.push_back(simplex.value(column));
    line.ray.push_back(simplex.ray(column));
  }
  line.point = relaxation.tidied(std::move(line.point));
  single.straighten(line.point);
  if (!single.meets_essential_rows(line.point)) return {};
  line.cost = linear_cost(single.program.leader(), line.point);
  // An endless price times a quantity that is only an error must not count.
  Candidate cautious = line;
  for (int column = 0; column < simplex.column_count(); ++column) {
    if (std::abs(line.point[column]) <= tolerance::first_margin * simplex.unit(column))
      cautious.point[column] = 0;
  }
  return falls_on_parabolas(single, cautious) ? line : Candidate{};
}

Decisions missing_bounds(const SingleLevel& single, const Relaxation& relaxation,
                         const reformulation::Box& box, Limits& limits) {
  std::optional<lp::Simplex> simplex;
  Decisions bounds;
  for (const auto& [column, factor, partner, is_implied] : single.products) {
    for (const Entry& end :
         {Entry{factor, -1}, Entry{factor, 1}, Entry{partner, -1}, Entry{partner, 1}}) {
      const double known = end.value > 0 ? box[end.index].upper : box[end.index].lower;
      if (is_implied || (std::isfinite(known) && !relaxation.is_unbounded())) continue;
      if (!simplex) simplex = without_cost(relaxation);
      if (push(*simplex, {end}, limits) != lp::Status::optimal) continue;
      const double value = simplex->value(end.index);
      const double doubt = tolerance::primal * (simplex->unit(end.index) + std::abs(value));
      const double written = as_written(value, doubt);
      const double bound =
          written == value && value != std::round(value) ? value + end.value * doubt : written;
      if (end.value * (known - bound) <= 0) continue;
      bounds.push_back(end.value > 0 ? Decision::at_most(end.index, bound)
                                     : Decision::at_least(end.index, bound));
    }
  }
  return bounds;
}

Candidate endless_descent(const SingleLevel& single, const Relaxation& relaxation, Limits& limits) {
  lp::Simplex simplex = without_cost(relaxation);
  for (const auto& [column, factor, partner, is_implied] : single.products) {
    for (const auto& [one, other] : {std::pair(1.0, 1.0), {1, -1}, {-1, 1}, {-1, -1}}) {
      if (is_implied ||
          push(simplex, {{factor, one}, {partner, other}}, limits) != lp::Status::unbounded)
        continue;
      if (Candidate line = proved_half_line(single, relaxation, simplex); !line.ray.empty())
        return line;
    }
  }
  return {};
}

}  // namespace stackelberg::tree
