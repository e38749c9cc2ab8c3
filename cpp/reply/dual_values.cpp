#include "reply/dual_values.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "problem/family.hpp"
#include "reply/stationarity.hpp"

namespace stackelberg {
namespace {

/// Weights by the place of a row among its player's, for each variable that holds dual values.
using Shares = std::map<int, SparseVector>;

Shares shares_of(const Problem& problem, int player) {
  Shares shares;
  if (problem.duals.empty()) return shares;
  std::map<int, int> places;
  for (const int row : problem.players[player].rows) places.emplace(row, count(places));
  for (const auto& [variable, row, weight] : problem.duals) {
    const auto found = places.find(row);
    if (found != places.end()) shares[variable].push_back({found->second, weight});
  }
  return shares;
}

double widest_error(const Problem& problem, int variable, const Point& point) {
  return std::max(measure_variable(problem, variable, point).doubt.at(tolerance::feasibility),
                  value_errors(problem, {variable}, point).front());
}

Stationarity conditions_of(const Problem& problem, int player, const Point& point,
                           const Shares& shares) {
  const Family family(problem, player, point);
  const Point own = family.gather(point);
  std::vector<double> errors = value_errors(problem, family.source, point);
  // A descent leaves a value that should be zero further off than its own size explains.
  for (int variable = 0; variable < family.own_count; ++variable) {
    if (own[variable] != std::round(own[variable])) {
      errors[variable] = widest_error(problem, family.source[variable], point);
    }
  }
  Stationarity conditions(family.problem, family.own_count, own, std::move(errors));
  for (const auto& [variable, weights] : shares) {
    conditions.request(weights, point[variable], widest_error(problem, variable, point));
  }
  return conditions;
}

}  // namespace

std::optional<std::vector<double>> dual_values(const Problem& problem, int player,
                                               const Point& point, Limits& limits) {
  Stationarity conditions = conditions_of(problem, player, with_whole_numbers(problem, point),
                                          shares_of(problem, player));
  if (conditions.solve(Stationarity::Excuse::own_errors, limits) != lp::Status::optimal)
    return std::nullopt;
  std::vector<double> values(problem.row_count());
  const std::vector<int>& rows = problem.players[player].rows;
  for (int place = 0; place < count(rows); ++place) {
    values[rows[place]] = conditions.multiplier(place);
  }
  return values;
}

std::optional<SparseVector> misfit_duals(const Problem& problem, int player, const Point& point,
                                         Limits& limits) {
  const Shares shares = shares_of(problem, player);
  if (shares.empty()) return SparseVector{};
  Stationarity conditions = conditions_of(problem, player, point, shares);
  if (conditions.solve(Stationarity::Excuse::own_errors, limits) == lp::Status::optimal)
    return SparseVector{};
  const lp::Status status = conditions.solve(Stationarity::Excuse::any_request, limits);
  if (status != lp::Status::optimal && status != lp::Status::infeasible) return std::nullopt;
  SparseVector all;
  SparseVector beyond;
  for (const auto& [variable, weights] : shares) {
    const double miss = status == lp::Status::optimal ? conditions.miss(count(all)) : infinity;
    all.push_back({variable, miss});
    if (miss > widest_error(problem, variable, point)) beyond.push_back(all.back());
  }
  return beyond.empty() ? all : beyond;
}

}  // namespace stackelberg
