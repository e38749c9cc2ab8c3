#include "reformulation/splitting.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/disjoint_sets.hpp"
#include "problem/formula.hpp"

namespace stackelberg::reformulation {
namespace {

void merge_all(const std::vector<int>& items, DisjointSets& sets) {
  for (const int item : items) sets.merge(items.front(), item);
}

std::vector<int> own_places(const Agent& agent, const std::vector<int>& variables) {
  std::vector<int> places;
  for (const int variable : variables) {
    if (const int place = place_in(agent.variables, variable); place >= 0) places.push_back(place);
  }
  return places;
}

void split_follower(Agent whole, Agent& leader, std::vector<Agent>& parts) {
  DisjointSets sets(count(whole.variables));
  for (const Constraint& row : whole.rows) merge_all(own_places(whole, row.body.variables()), sets);
  for (const Monomial& term : whole.cost.products) {
    merge_all(own_places(whole, {term.first, term.second}), sets);
  }
  std::map<int, int> numbers;
  const auto part_of = [&](const std::vector<int>& places) -> Agent& {
    const auto [found, is_new] =
        numbers.try_emplace(places.empty() ? -1 : sets.root(places.front()), count(parts));
    if (is_new) parts.push_back({whole.player, {}, {}, {}});
    return parts[found->second];
  };
  for (int place = 0; place < count(whole.variables); ++place) {
    part_of({place}).variables.push_back(whole.variables[place]);
  }
  for (const Entry& term : whole.cost.linear) {
    part_of(own_places(whole, {term.index})).cost.linear.push_back(term);
  }
  for (const Monomial& term : whole.cost.products) {
    part_of(own_places(whole, {term.first, term.second})).cost.products.push_back(term);
  }
  for (Constraint& row : whole.rows) {
    const std::vector<int> places = own_places(whole, row.body.variables());
    (places.empty() && row.duals.empty() ? leader : part_of(places)).rows.push_back(std::move(row));
  }
}

/// Hands the parts of a game to its blocks, with the variables renumbered.
class BlockDealer {
 public:
  explicit BlockDealer(const Game& game)
      : game_(game), sets_(game.variable_count() + 1), places_(game.variable_count(), -1) {
    for (const Agent& follower : game.followers) merge_all(follower.mentioned(), sets_);
    for (const Constraint& row : game.leader.rows) merge_all(row.body.variables(), sets_);
    for (const Monomial& term : game.leader.cost.products) sets_.merge(term.first, term.second);
  }

  std::vector<Game> deal() {
    std::vector<int> present = game_.leader.mentioned();
    for (const Agent& follower : game_.followers) {
      const std::vector<int> more = follower.mentioned();
      present.insert(present.end(), more.begin(), more.end());
      if (numbers_.try_emplace(root_of(more), count(blocks_)).second) blocks_.emplace_back();
    }
    for (const int variable : distinct(std::move(present))) add_variable(variable);
    for (const Agent& follower : game_.followers) {
      block_of(follower.mentioned()).followers.push_back(renumbered(follower));
    }
    deal_leader();
    return std::move(blocks_);
  }

 private:
  /// The last item stands for all that has no variable, or no follower.
  int root_of(const std::vector<int>& variables) {
    return sets_.root(variables.empty() ? game_.variable_count() : variables.front());
  }
  Game& block_of(const std::vector<int>& variables) {
    auto found = numbers_.find(root_of(variables));
    if (found != numbers_.end()) return blocks_[found->second];
    if (numbers_.try_emplace(root_of({}), count(blocks_)).second) blocks_.emplace_back();
    return blocks_[numbers_[root_of({})]];
  }

  void add_variable(int variable) {
    Game& block = block_of({variable});
    places_[variable] = block.variable_count();
    block.lower.push_back(game_.lower[variable]);
    block.upper.push_back(game_.upper[variable]);
    block.integer.push_back(game_.integer[variable]);
    block.source.push_back(game_.source[variable]);
  }

  void deal_leader() {
    const Agent& leader = game_.leader;
    for (const int own : leader.variables) block_of({own}).leader.variables.push_back(places_[own]);
    for (const Constraint& row : leader.rows) {
      block_of(row.body.variables()).leader.rows.push_back(renumbered(row));
    }
    for (const auto& [variable, value] : leader.cost.linear) {
      block_of({variable}).leader.cost.linear.push_back({places_[variable], value});
    }
    for (const auto& [first, second, value] : leader.cost.products) {
      block_of({first}).leader.cost.add_product(places_[first], places_[second], value);
    }
  }

  Quadratic renumbered(Quadratic formula) const {
    for (Entry& term : formula.linear) term.index = places_[term.index];
    for (Monomial& term : formula.products)
      term = {places_[term.first], places_[term.second], term.value};
    return formula;
  }
  Constraint renumbered(Constraint row) const {
    row.body = renumbered(std::move(row.body));
    for (Entry& share : row.duals) share.index = places_[share.index];
    return row;
  }
  Agent renumbered(Agent agent) const {
    for (int& variable : agent.variables) variable = places_[variable];
    for (Constraint& row : agent.rows) row = renumbered(std::move(row));
    agent.cost = renumbered(std::move(agent.cost));
    return agent;
  }

  const Game& game_;
  DisjointSets sets_;
  std::vector<int> places_;
  std::map<int, int> numbers_;  ///< Of the blocks, by root.
  std::vector<Game> blocks_;
};

}  // namespace

void split_followers(Game& game) {
  std::vector<Agent> parts;
  for (Agent& follower : game.followers) split_follower(std::move(follower), game.leader, parts);
  game.followers = std::move(parts);
}

std::vector<Game> split_into_blocks(const Game& game) { return BlockDealer(game).deal(); }

}  // namespace stackelberg::reformulation
