#include "reply/linear_follower.hpp"

#include <algorithm>
#include <cmath>

#include "problem/formula.hpp"

namespace stackelberg {
namespace {

/// The terms on the sorted `variables`, numbered by their places there.
SparseVector terms_on(const std::vector<int>& variables, SparseView terms) {
  SparseVector own;
  for (const auto& [variable, value] : terms) {
    if (const int place = place_in(variables, variable); place >= 0) own.push_back({place, value});
  }
  return own;
}

}  // namespace

LinearFollower::LinearFollower(const Problem& problem, const Player& player)
    : simplex_(describe_moves(problem, player)) {}

lp::LinearProgram LinearFollower::describe_moves(const Problem& problem, const Player& player) {
  for (const int variable : player.variables) {
    if (!problem.integer[variable]) variables_.push_back(variable);
  }
  std::sort(variables_.begin(), variables_.end());

  lp::LinearProgram moves;
  moves.cost.resize(variables_.size());
  for (const auto& [own, value] : terms_on(variables_, player.cost)) moves.cost[own] = value;
  for (int own = 0; own < count(variables_); ++own) {
    const int variable = variables_[own];
    add_sides(variable, own, moves.lower.emplace_back(problem.lower[variable]),
              moves.upper.emplace_back(problem.upper[variable]));
  }
  for (const int row : player.rows) {
    const SparseVector terms = terms_on(variables_, problem.rows[row]);
    if (terms.empty()) continue;
    add_sides(problem.variable_count() + row, count(variables_) + count(moves.rows),
              moves.row_lower.emplace_back(problem.row_lower[row]),
              moves.row_upper.emplace_back(problem.row_upper[row]));
    moves.rows.append(terms);
  }
  return moves;
}

/// Records the sides of a range, and turns its bounds into bounds on a move.
void LinearFollower::add_sides(int variable, int local, double& lower, double& upper) {
  const bool is_equality = lower == upper;
  for (const bool is_upper : {false, true}) {
    double& bound = is_upper ? upper : lower;
    if (std::isinf(bound)) continue;
    if (!is_equality) {
      sides_.push_back({variable, is_upper, bound});
      locals_.push_back(local);
    }
    bound = is_equality ? 0 : std::copysign(bound, is_upper ? 1.0 : -1.0);
  }
}

lp::Status LinearFollower::solve(const double* slacks, Limits* limits) {
  for (int side = 0; side < count(sides_);) {
    const int local = locals_[side];
    double lower = -infinity;
    double upper = infinity;
    for (; side < count(sides_) && locals_[side] == local; ++side) {
      if (slacks[side] == held) lower = upper = 0;
      if (slacks[side] >= 0 && sides_[side].is_upper) upper = std::min(upper, slacks[side]);
      if (slacks[side] >= 0 && !sides_[side].is_upper) lower = std::max(lower, -slacks[side]);
    }
    if (lower == simplex_.lower(local) && upper == simplex_.upper(local)) continue;
    simplex_.set_bounds(local, lower, upper);
    is_solved_ = false;
  }
  if (is_solved_) return lp::Status::optimal;
  lp::SolveOptions options;
  options.limits = limits;
  const lp::Status status = simplex_.solve(options);
  is_solved_ = status == lp::Status::optimal;
  if (is_solved_) simplex_.clean_reduced_costs();
  return status;
}

double LinearFollower::multiplier(int side) const {
  const double rate = simplex_.reduced_cost(locals_[side]);
  return std::max(0.0, sides_[side].is_upper ? -rate : rate);
}

void LinearFollower::restore(const lp::Simplex::Snapshot& snapshot) {
  simplex_.restore(snapshot);
  is_solved_ = false;
}

}  // namespace stackelberg
