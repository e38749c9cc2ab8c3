#include "reformulation/game.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/exact_sum.hpp"
#include "problem/expansion.hpp"
#include "reformulation/squares.hpp"

namespace stackelberg::reformulation {
namespace {

using Kind = Obstacle::Kind;

double shifted(double bound, double constant) {
  if (constant == 0) return bound;
  ExactSum sum(bound);
  sum.add(-constant);
  return sum.as_written();
}

std::vector<Monomial> products_within(const Agent& agent, const Quadratic& formula) {
  std::vector<Monomial> own;
  for (const Monomial& term : formula.products) {
    if (agent.owns(term.first) && agent.owns(term.second)) own.push_back(term);
  }
  return own;
}

/// A family's problem also has fixed variables that nobody owns.
std::vector<int> left_to_the_leader(const Problem& problem) {
  std::vector<bool> is_taken(problem.variable_count());
  for (const DualShare& share : problem.duals) is_taken[share.variable] = true;
  for (int player = 1; player < count(problem.players); ++player) {
    for (const int own : problem.players[player].variables) is_taken[own] = true;
  }
  std::vector<int> left;
  for (int variable = 0; variable < count(is_taken); ++variable) {
    if (!is_taken[variable]) left.push_back(variable);
  }
  return left;
}

class GameReader {
 public:
  GameReader(const Problem& problem, bool is_strict)
      : problem_(problem),
        is_strict_(is_strict),
        expansion_(problem.tape),
        duals_(problem.row_count()) {
    for (const auto& [variable, row, weight] : problem.duals)
      duals_[row].push_back({variable, weight});
  }

  std::optional<Obstacle> read(int number, Agent& agent) {
    const Player& player = problem_.players[number];
    agent.player = number;
    agent.variables = distinct(player.variables);
    agent.is_head = number > 0 && !player.followers.empty();
    const bool must_be_convex = is_strict_ && number > 0;
    if (must_be_convex && agent.is_head) return {{Kind::three_levels, number}};
    if (must_be_convex && problem_.has_integer_variable(number))
      return {{Kind::integer_follower, number}};
    if (!read_cost(agent)) return {{Kind::curved_cost, number}};
    for (const int row : player.rows) {
      auto body = expansion_.of(row_formula(problem_, row));
      if (!body || (must_be_convex && !products_within(agent, *body).empty()))
        return {{Kind::curved_row, row}};
      agent.rows.push_back(
          {std::move(*body), problem_.row_lower[row], problem_.row_upper[row], row, duals_[row]});
      agent.rows.back().tidy();
    }
    if (must_be_convex && !as_squares(products_within(agent, agent.cost)).rest.empty()) {
      return {{Kind::non_convex_cost, number}};
    }
    return std::nullopt;
  }

 private:
  bool read_cost(Agent& agent) {
    Formula formula = cost_formula(problem_, agent.player);
    std::optional<Quadratic> cost = expansion_.of(formula);
    if (!cost && agent.is_bottom()) {
      const auto is_foreign = [&](const Entry& term) {
        return !mentions(problem_.tape, {0, {}, {term}}, agent.variables);
      };
      formula.nodes.erase(std::remove_if(formula.nodes.begin(), formula.nodes.end(), is_foreign),
                          formula.nodes.end());
      cost = expansion_.of(formula);
    }
    if (!cost) return false;
    agent.cost = agent.is_bottom() ? own_terms(agent, *cost) : std::move(*cost);
    return true;
  }

  const Problem& problem_;
  bool is_strict_;
  Expansion expansion_;
  std::vector<SparseVector> duals_;
};

std::variant<Game, Obstacle> read_game(const Problem& problem, bool is_strict) {
  Game game{problem.lower,
            problem.upper,
            problem.integer,
            std::vector<int>(problem.lower.size()),
            {},
            {}};
  std::iota(game.source.begin(), game.source.end(), 0);
  game.followers.resize(problem.players.size() - 1);
  GameReader reader(problem, is_strict);
  for (int number = count(problem.players) - 1; number >= 0; --number) {
    const auto obstacle =
        reader.read(number, number == 0 ? game.leader : game.followers[number - 1]);
    if (obstacle) return *obstacle;
  }
  game.leader.variables = left_to_the_leader(problem);
  return game;
}

}  // namespace

void Constraint::tidy() {
  body.tidy();
  lower = shifted(lower, body.constant);
  upper = shifted(upper, body.constant);
  body.constant = 0;
}

bool Agent::owns(int variable) const { return place_in(variables, variable) >= 0; }

std::vector<int> Agent::mentioned() const {
  std::vector<int> found = variables;
  const auto include = [&](const std::vector<int>& more) {
    found.insert(found.end(), more.begin(), more.end());
  };
  include(cost.variables());
  for (const Constraint& row : rows) {
    include(row.body.variables());
    include(indices(row.duals));
  }
  return distinct(std::move(found));
}

Quadratic own_terms(const Agent& agent, const Quadratic& formula) {
  Quadratic own;
  for (const Entry& term : formula.linear) {
    if (agent.owns(term.index)) own.linear.push_back(term);
  }
  for (const Monomial& term : formula.products) {
    if (agent.owns(term.first) || agent.owns(term.second)) own.products.push_back(term);
  }
  return own;
}

std::variant<Game, Obstacle> game_of(const Problem& problem) { return read_game(problem, true); }

std::optional<Game> hierarchy_of(const Problem& problem) {
  auto read = read_game(problem, false);
  Game* game = std::get_if<Game>(&read);
  return game != nullptr ? std::optional(std::move(*game)) : std::nullopt;
}

}  // namespace stackelberg::reformulation
