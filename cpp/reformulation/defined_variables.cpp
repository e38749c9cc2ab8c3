#include "reformulation/defined_variables.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "problem/interval.hpp"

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

class DefinitionFinder {
 public:
  explicit DefinitionFinder(Game& game) : game_(game), uses_(game.variable_count()) {
    note(game.leader);
    for (const Agent& follower : game.followers) note(follower);
  }

  void take_from(Agent& agent, std::vector<Definition>& found) {
    for (Constraint& row : agent.rows) {
      if (row.lower != row.upper || !row.duals.empty()) continue;
      const std::vector<int> present = row.body.variables();
      const auto is_defined = [&](int variable) { return uses_[variable].is_defined; };
      if (std::any_of(present.begin(), present.end(), is_defined)) continue;
      const auto chosen = choose(agent, row, present);
      if (!chosen) continue;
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
