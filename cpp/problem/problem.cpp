#include "problem/problem.hpp"

#include <algorithm>

#include "base/tolerances.hpp"

namespace stackelberg {

bool Problem::is_linear() const {
  return std::all_of(row_nodes.begin(), row_nodes.end(), [](int n) { return n == no_node; }) &&
         std::all_of(players.begin(), players.end(),
                     [](const Player& player) { return player.cost_node == no_node; });
}

bool Problem::has_integer_variable(int player) const {
  const auto& own = players[player].variables;
  return std::any_of(own.begin(), own.end(), [&](int variable) { return integer[variable]; });
}

int Problem::add_variable(double lower_bound, double upper_bound, bool is_integer) {
  lower.push_back(lower_bound);
  upper.push_back(upper_bound);
  integer.push_back(is_integer);
  return variable_count() - 1;
}

void Problem::add_row(int player, SparseView terms, double lower_bound, double upper_bound,
                      int node) {
  players[player].rows.push_back(row_count());
  rows.append(terms);
  row_lower.push_back(lower_bound);
  row_upper.push_back(upper_bound);
  row_nodes.push_back(node);
}

double linear_cost(const Player& player, const Point& point) {
  return player.constant + dot(player.cost, point);
}

lp::LinearProgram relax(const Problem& problem) {
  std::vector<double> cost(problem.variable_count());
  for (const auto& [variable, value] : problem.leader().cost) cost[variable] = value;
  return {cost, problem.lower, problem.upper, problem.rows, problem.row_lower, problem.row_upper};
}

Problem with_leader_fixed(Problem problem, const Point& point) {
  for (const int variable : problem.leader().variables) {
    problem.lower[variable] = problem.upper[variable] = point[variable];
  }
  return problem;
}

Problem without_rows_of(int player, Problem problem) {
  for (const int row : problem.players[player].rows) {
    problem.row_lower[row] = -infinity;
    problem.row_upper[row] = infinity;
  }
  return problem;
}

}  // namespace stackelberg
