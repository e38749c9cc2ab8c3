#include "decomposition/structure.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/disjoint_sets.hpp"
#include "base/tolerances.hpp"
#include "problem/family.hpp"

namespace stackelberg::decomposition {
namespace {

constexpr int no_block = -1;

/// Items are the variables, then the players. A fixed variable of the leader ties nothing.
DisjointSets tie_families(const Problem& problem, const std::vector<bool>& is_constant) {
  DisjointSets sets(problem.variable_count() + count(problem.players));
  for (const int head : problem.leader().followers) {
    const int family = problem.variable_count() + head;
    for (const int member : family_members(problem, head)) {
      for (const int variable : problem.players[member].variables) sets.merge(family, variable);
      for (const int row : problem.players[member].rows) {
        for (const Entry& term : problem.rows[row]) {
          if (!is_constant[term.index]) sets.merge(family, term.index);
        }
      }
    }
  }
  return sets;
}

/// Bounds the leader's variables in the row `sign * terms <= limit`.
void bound_by_row(SparseView terms, double sign, double limit, const std::vector<bool>& is_own,
                  Problem& problem) {
  const auto least_end = [&](const Entry& term) {
    return sign * term.value > 0 ? problem.lower[term.index] : problem.upper[term.index];
  };
  double room = limit;
  for (const Entry& term : terms) room -= sign * term.value * least_end(term);
  if (!std::isfinite(room) || room < 0) return;
  for (const Entry& term : terms) {
    double& open_end =
        sign * term.value > 0 ? problem.upper[term.index] : problem.lower[term.index];
    // Twice the room and more, so that rounding cannot make the new bound matter.
    const double reach = least_end(term) + (2 * room + std::abs(term.value)) / (sign * term.value);
    if (is_own[term.index] && std::isinf(open_end)) open_end = reach;
  }
}

}  // namespace

Structure::Structure(const Problem& problem) {
  const Player& leader = problem.leader();
  std::vector<bool> is_constant(problem.variable_count());
  for (const int own : leader.variables)
    is_constant[own] = problem.lower[own] == problem.upper[own];
  DisjointSets sets = tie_families(problem, is_constant);

  std::vector<int> numbers(problem.variable_count() + problem.players.size(), no_block);
  const auto number_of = [&](int item) -> int& { return numbers[sets.root(item)]; };
  const auto block_of = [&](int item) -> Player& {
    if (number_of(item) == no_block) {
      number_of(item) = count(blocks);
      blocks.emplace_back();
    }
    return blocks[number_of(item)];
  };
  for (const int head : leader.followers)
    block_of(problem.variable_count() + head).followers.push_back(head);
  for (const int own : leader.variables) {
    const bool is_whole =
        problem.integer[own] &&
        (!is_constant[own] || problem.lower[own] != std::round(problem.lower[own]));
    (is_whole || number_of(own) != no_block ? block_of(own).variables : loose).push_back(own);
  }
  for (const Entry& term : leader.cost) {
    if (number_of(term.index) != no_block) block_of(term.index).cost.push_back(term);
  }
  for (const int row : leader.rows) {
    const SparseView terms = problem.rows[row];
    const int first = terms.empty() ? no_block : number_of(terms.begin()->index);
    const bool is_local =
        first != no_block && std::all_of(terms.begin(), terms.end(), [&](const Entry& term) {
          return number_of(term.index) == first;
        });
    (is_local ? blocks[first].rows : links).push_back(row);
  }
}

int Structure::family_count() const {
  return static_cast<int>(std::count_if(
      blocks.begin(), blocks.end(), [](const Player& block) { return !block.followers.empty(); }));
}

Problem with_implied_bounds(Problem problem) {
  std::vector<bool> is_own(problem.variable_count());
  for (const int own : problem.leader().variables) is_own[own] = true;
  for (const int row : problem.leader().rows) {
    bound_by_row(problem.rows[row], 1, problem.row_upper[row], is_own, problem);
    bound_by_row(problem.rows[row], -1, -problem.row_lower[row], is_own, problem);
  }
  return problem;
}

}  // namespace stackelberg::decomposition
