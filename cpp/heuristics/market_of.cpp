#include "heuristics/market_of.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "problem/formula.hpp"

namespace stackelberg::heuristics {
namespace {

/// Without the terms that are not the leader's own.
SparseVector in_prices(const SparseVector& terms, const reformulation::Agent& leader) {
  SparseVector own;
  for (const auto& [variable, value] : terms) {
    if (const int place = place_in(leader.variables, variable); place >= 0)
      own.push_back({place, value});
  }
  return own;
}

double finite_size(double number) { return std::isfinite(number) ? std::abs(number) : 0; }

std::vector<double> price_reaches(const lp::LinearProgram& region, const Market& market) {
  std::vector<double> reaches(region.lower.size());
  const auto extend = [&](SparseView terms, double size) {
    for (const auto& [price, slope] : terms)
      reaches[price] = std::max(reaches[price], size / std::abs(slope));
  };
  for (const Pool& pool : market.pools()) {
    double size = 0;
    for (const reformulation::Charge& charge : pool.taker.charges)
      size += std::abs(charge.follower.constant);
    for (const reformulation::Charge& charge : pool.taker.charges)
      extend(charge.follower.linear, size);
  }
  for (int row = 0; row < count(region.rows); ++row)
    extend(region.rows[row],
           finite_size(region.row_lower[row]) + finite_size(region.row_upper[row]));
  return reaches;
}

}  // namespace

Market market_of(const reformulation::Game& game, const reformulation::Menus& menus) {
  std::vector<reformulation::PriceTaker> takers;
  for (int follower = 0; follower < count(game.followers); ++follower) {
    for (reformulation::Charge& charge : takers.emplace_back(*menus.taker(follower)).charges) {
      charge.follower.linear = in_prices(charge.follower.linear, game.leader);
      charge.leader.linear = in_prices(charge.leader.linear, game.leader);
    }
  }
  const Quadratic& cost = game.leader.cost;
  Market market(std::move(takers), {cost.constant, in_prices(cost.linear, game.leader), {}},
                count(game.leader.variables));
  for (int follower = 0; follower < count(game.followers); ++follower) {
    const std::vector<reformulation::Reply>& replies = menus.replies(follower);
    if (!replies.empty()) market.close(follower, replies);
  }
  return market;
}

lp::LinearProgram search_region(const reformulation::Game& game, const Market& market) {
  lp::LinearProgram region;
  for (const int variable : game.leader.variables) {
    region.cost.push_back(0);
    region.lower.push_back(game.lower[variable]);
    region.upper.push_back(game.upper[variable]);
  }
  for (const reformulation::Constraint& row : game.leader.rows) {
    region.rows.append(in_prices(row.body.linear, game.leader));
    region.row_lower.push_back(row.lower);
    region.row_upper.push_back(row.upper);
  }
  const std::vector<double> reaches = price_reaches(region, market);
  for (int price = 0; price < count(reaches); ++price) {
    double& lower = region.lower[price];
    double& upper = region.upper[price];
    const double reach = 2 * (reaches[price] + finite_size(lower) + finite_size(upper));
    lower = std::max(lower, -reach);
    upper = std::min(upper, reach);
  }
  return region;
}

}  // namespace stackelberg::heuristics
