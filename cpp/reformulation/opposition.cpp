#include "reformulation/opposition.hpp"

#include <algorithm>
#include <cmath>

#include "problem/formula.hpp"

namespace stackelberg::reformulation {
namespace {

constexpr int no_side = -1;

/// The k for which `stake` is -k times `cost`, if it is positive. Both are tidy.
std::optional<double> weight_against(const Quadratic& stake, const Quadratic& cost) {
  if (stake.linear.size() != cost.linear.size() || stake.products.size() != cost.products.size())
    return std::nullopt;
  if (cost.linear.empty() && cost.products.empty()) return 0;
  const double weight = cost.linear.empty() ? -stake.products[0].value / cost.products[0].value
                                            : -stake.linear[0].value / cost.linear[0].value;
  const auto cancel = [&](double one, double other) {
    return std::abs(one + weight * other) <= tolerance::evaluation * std::abs(one);
  };
  const auto terms_cancel = [&](const Entry& one, const Entry& other) {
    return one.index == other.index && cancel(one.value, other.value);
  };
  const auto products_cancel = [&](const Monomial& one, const Monomial& other) {
    return one.first == other.first && one.second == other.second && cancel(one.value, other.value);
  };
  const bool is_opposed =
      weight > 0 &&
      std::equal(stake.linear.begin(), stake.linear.end(), cost.linear.begin(), terms_cancel) &&
      std::equal(stake.products.begin(), stake.products.end(), cost.products.begin(),
                 products_cancel);
  return is_opposed ? std::optional(weight) : std::nullopt;
}

/// A *side* is a follower of the leader with its family, numbered as that follower in the game.
class Sides {
 public:
  Sides(const Problem& problem, const Game& game) : sides_(game.variable_count(), no_side) {
    std::vector<int> heads(problem.players.size(), no_side);
    for (int number = 0; number < count(game.followers); ++number) {
      const Agent& agent = game.followers[number];
      const int side = heads[agent.player] == no_side ? number : heads[agent.player];
      of_agents_.push_back(side);
      for (const int below : problem.players[agent.player].followers) heads[below] = side;
      for (const int own : agent.variables) {
        is_shared_ = is_shared_ || (sides_[own] != no_side && sides_[own] != side);
        sides_[own] = side;
      }
    }
  }

  int of_agent(int number) const { return of_agents_[number]; }

  bool are_apart(const Game& game) const {
    for (int number = 0; number < count(game.followers); ++number) {
      if (!are_within(game.followers[number].mentioned(), of_agents_[number])) return false;
    }
    const auto is_own = [&](const Constraint& row) {
      return row.body.is_linear() && are_within(row.body.variables(), no_side);
    };
    return !is_shared_ && std::all_of(game.leader.rows.begin(), game.leader.rows.end(), is_own);
  }

  /// The terms of each side. Those of none come last.
  std::vector<Quadratic> deal(const Quadratic& formula) const {
    std::vector<Quadratic> shares(of_agents_.size() + 1);
    const auto share = [&](int side) -> Quadratic& {
      return side == no_side ? shares.back() : shares[side];
    };
    shares.back().constant = formula.constant;
    for (const Entry& term : formula.linear) share(sides_[term.index]).linear.push_back(term);
    for (const Monomial& term : formula.products)
      share(std::max(sides_[term.first], sides_[term.second])).products.push_back(term);
    return shares;
  }

 private:
  bool are_within(const std::vector<int>& variables, int side) const {
    return std::all_of(variables.begin(), variables.end(), [&](int variable) {
      return sides_[variable] == no_side || sides_[variable] == side;
    });
  }

  std::vector<int> sides_;  ///< By variable.
  std::vector<int> of_agents_;
  bool is_shared_ = false;
};

}  // namespace

std::vector<bool> direct_followers(const Problem& problem, const Game& game) {
  const std::vector<int> heads = distinct(problem.leader().followers);
  std::vector<bool> are_direct;
  are_direct.reserve(game.followers.size());
  for (const Agent& agent : game.followers)
    are_direct.push_back(place_in(heads, agent.player) >= 0);
  return are_direct;
}

std::optional<Opposition> find_opposition(const Problem& problem, const Game& game) {
  const Sides sides(problem, game);
  if (game.followers.empty() || !sides.are_apart(game)) return std::nullopt;
  const std::vector<Quadratic> stakes = sides.deal(game.leader.cost);
  if (!stakes.back().is_linear()) return std::nullopt;
  Opposition opposition{stakes.back(), {}, std::vector<double>(game.followers.size())};
  for (int number = 0; number < count(game.followers); ++number) {
    if (sides.of_agent(number) != number) continue;
    const Agent& agent = game.followers[number];
    const auto weight =
        weight_against(stakes[number], agent.is_head ? sides.deal(agent.cost)[number] : agent.cost);
    if (!weight) return std::nullopt;
    opposition.weights[number] = *weight;
    opposition.stake.add(stakes[number], 1);
  }
  opposition.stake.tidy();
  return opposition;
}

}  // namespace stackelberg::reformulation
