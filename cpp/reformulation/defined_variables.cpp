#include "reformulation/defined_variables.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "problem/interval.hpp"
#include "reformulation/linear_difference.hpp"

namespace stackelberg::reformulation {
namespace {

/// Where a variable stands.
struct Use {
  int owners = 0;
  int onlookers = 0;  ///< Followers who mention it, but do not own it.
  int own_rows = 0;
  bool is_multiplied = false;
  bool is_in_cost = false;   ///< Its owner's.
  bool is_switched = false;  ///< A row of its owner has another's integer variable.
  bool is_locked = false;    ///< By a definition of this round.
  bool is_defined = false;
};

/// At its only finite bound, if it is an inequality.
Constraint as_equation(Constraint row) {
  row.lower = row.upper = std::isinf(row.lower) ? row.upper : row.lower;
  return row;
}

/// Whether a variable that its cost moves in this direction ends up on the row.
bool presses_on(const Constraint& row, double direction) {
  if (row.lower == row.upper) return true;
  return std::isinf(direction > 0 ? row.lower : row.upper) &&
         std::isfinite(direction > 0 ? row.upper : row.lower);
}

class DefinitionFinder {
 public:
  explicit DefinitionFinder(Game& game) : game_(game), uses_(game.variable_count()) {
    note(game.leader);
    for (const Agent& follower : game.followers) note(follower);
  }

  void take_from(Agent& agent, std::vector<Definition>& found) {
    for (Constraint& row : agent.rows) {
      if (!row.duals.empty()) continue;
      const std::vector<int> present = row.body.variables();
      const auto is_defined = [&](int variable) { return uses_[variable].is_defined; };
      if (std::any_of(present.begin(), present.end(), is_defined)) continue;
      auto chosen = row.lower == row.upper ? choose(agent, row, present) : std::nullopt;
      if (!chosen) chosen = choose_cost(agent, row);
      if (!chosen) continue;
      row = as_equation(row);
      found.push_back(take(*chosen, row));
      for (const int variable : present) uses_[variable].is_locked = true;
      uses_[chosen->index].is_defined = true;
    }
  }

 private:
  void note(const Agent& agent) {
    const auto note_products = [&](const Quadratic& formula) {
      for (const Monomial& term : formula.products) {
        uses_[term.first].is_multiplied = uses_[term.second].is_multiplied = true;
      }
    };
    note_products(agent.cost);
    for (const int variable : agent.cost.variables())
      uses_[variable].is_in_cost |= agent.owns(variable);
    for (const Constraint& row : agent.rows) {
      note_products(row.body);
      const bool is_switched = std::any_of(
          row.body.linear.begin(), row.body.linear.end(),
          [&](const Entry& term) { return game_.integer[term.index] && !agent.owns(term.index); });
      for (const Entry& term : row.body.linear) {
        if (!agent.owns(term.index)) continue;
        ++uses_[term.index].own_rows;
        uses_[term.index].is_switched |= is_switched;
      }
    }
    for (const int variable : agent.mentioned()) {
      if (agent.owns(variable)) ++uses_[variable].owners;
      if (!agent.owns(variable) && agent.player > 0) ++uses_[variable].onlookers;
    }
  }

  std::optional<Entry> choose(const Agent& agent, const Constraint& row,
                              const std::vector<int>& present) const {
    const auto is_foreign = [&](int variable) { return !agent.owns(variable); };
    const bool has_foreign = std::any_of(present.begin(), present.end(), is_foreign);
    const auto own_terms = std::count_if(row.body.linear.begin(), row.body.linear.end(),
                                         [&](const Entry& term) { return agent.owns(term.index); });
    std::optional<Entry> best;
    for (const Entry& term : row.body.linear) {
      const Use& use = uses_[term.index];
      if (!agent.owns(term.index) || use.owners > 1 || use.onlookers > 0 || use.is_locked ||
          game_.integer[term.index] || (use.is_multiplied && !row.body.is_linear())) {
        continue;
      }
      const bool is_name = agent.player == 0 ? has_foreign || use.is_multiplied ||
                                                   !row.body.is_linear() || own_terms > 2
                                             : names_a_sum(term, row, has_foreign);
      if (is_name && (!best || rank(term, row) < rank(*best, row))) best = term;
    }
    const bool is_plain = agent.player == 0 && !has_foreign && row.body.is_linear();
    if (best && is_plain && !uses_[best->index].is_multiplied && !stands_alone(*best, row))
      return {};
    return best;
  }

  /// A variable that only carries an objective, as in `z >= worth @ y` for a player who minimises
  /// z.
  std::optional<Entry> choose_cost(const Agent& agent, const Constraint& row) const {
    if (!row.body.is_linear()) return {};
    for (const Entry& term : row.body.linear) {
      const Use& use = uses_[term.index];
      if (!agent.owns(term.index) || !use.is_in_cost || use.own_rows > 1 || use.owners > 1 ||
          use.onlookers > 0 || use.is_locked || use.is_multiplied || !hides_cost(agent, term, row))
        continue;
      if (!presses_on(row, -slope_in(agent.cost, term.index) * term.value)) continue;
      const Constraint equation = as_equation(row);
      if (has_implied_bounds(term, equation) &&
          (!game_.integer[term.index] || is_whole(solved_for(term, equation))))
        return term;
    }
    return {};
  }

  /// A leader's row hides what it pays for others' variables, and a follower's hides its whole
  /// cost. But a balance of continuous flows is worth more as a node of its network.
  bool hides_cost(const Agent& agent, const Entry& term, const Constraint& row) const {
    const SparseVector& terms = row.body.linear;
    const auto is_foreign = [&](const Entry& other) { return !agent.owns(other.index); };
    if (agent.player == 0) return std::any_of(terms.begin(), terms.end(), is_foreign);
    if (agent.cost.linear.size() > 1 || !agent.cost.is_linear() ||
        std::any_of(terms.begin(), terms.end(), is_foreign))
      return false;
    const double size =
        std::abs((terms.front().index == term.index ? terms.back() : terms.front()).value);
    const auto is_flow = [&](const Entry& other) {
      return other.index == term.index ||
             (!game_.integer[other.index] && std::abs(other.value) == size);
    };
    return !std::all_of(terms.begin(), terms.end(), is_flow);
  }

  bool is_whole(const Quadratic& formula) const {
    const auto is_whole_term = [&](const Entry& term) {
      return game_.integer[term.index] && term.value == std::round(term.value);
    };
    return formula.constant == std::round(formula.constant) &&
           std::all_of(formula.linear.begin(), formula.linear.end(), is_whole_term);
  }

  /// A follower's definition must not bring another player's variables into its products.
  bool names_a_sum(const Entry& term, const Constraint& row, bool has_foreign) const {
    const Use& use = uses_[term.index];
    if (!row.body.is_linear()) return true;
    return !has_foreign && row.lower == 0 && stands_alone(term, row) &&
           (use.own_rows == 1 || (is_free(term.index) && !use.is_switched)) &&
           (is_free(term.index) || use.is_multiplied || !use.is_in_cost) &&
           has_implied_bounds(term, row);
  }

  bool is_free(int variable) const {
    return std::isinf(game_.lower[variable]) && std::isinf(game_.upper[variable]);
  }

  /// As on the left of `total == a + b`.
  static bool stands_alone(const Entry& term, const Constraint& row) {
    return std::none_of(row.body.linear.begin(), row.body.linear.end(), [&](const Entry& other) {
      return other.index != term.index && (other.value > 0) == (term.value > 0);
    });
  }

  std::pair<int, int> rank(const Entry& term, const Constraint& row) const {
    return {(is_free(term.index) ? 0 : 1) + (stands_alone(term, row) ? 0 : 2),
            uses_[term.index].own_rows};
  }

  static Quadratic solved_for(const Entry& term, const Constraint& row) {
    Quadratic formula{row.lower / term.value, {{term.index, 1}}, {}};
    formula.add(row.body, -1 / term.value);
    formula.tidy();
    return formula;
  }

  bool has_implied_bounds(const Entry& term, const Constraint& row) const {
    const Interval range = range_of(solved_for(term, row), game_.lower, game_.upper);
    return range.lower >= game_.lower[term.index] && range.upper <= game_.upper[term.index];
  }

  Definition take(const Entry& term, Constraint& row) const {
    Definition definition{term.index, solved_for(term, row)};
    const Interval range = range_of(definition.formula, game_.lower, game_.upper);
    const double lower = game_.lower[term.index];
    const double upper = game_.upper[term.index];
    row = {definition.formula,
           range.lower >= lower ? -infinity : lower,
           range.upper <= upper ? infinity : upper,
           row.source,
           {}};
    if (std::isinf(row.lower) && std::isinf(row.upper)) row.body = {};
    return definition;
  }

  Game& game_;
  std::vector<Use> uses_;
};

}  // namespace

std::vector<Definition> take_definitions(Game& game) {
  DefinitionFinder finder(game);
  std::vector<Definition> found;
  finder.take_from(game.leader, found);
  for (Agent& follower : game.followers) finder.take_from(follower, found);
  return found;
}

}  // namespace stackelberg::reformulation
