// The best move of a follower who has no followers, in its continuous variables.
//
// From a point where its inequalities a_i.y <= b_i have slacks s_i, the move w solves
//
//     minimise c.w  subject to  a_i.w <= s_i,
//
// whose dual is: minimise sum s_i u_i subject to c + sum u_i a_i = 0 and u >= 0. The follower is at
// its optimum exactly when every s_i u_i is zero. The multipliers' constraints do not depend on the
// point, so any point at which the inequalities with u_i > 0 are tight is a best reply too.
#pragma once

#include <vector>

#include "lp/simplex.hpp"
#include "problem/problem.hpp"

namespace stackelberg {

/// One inequality of a follower: a side of one of its rows or of one of its variables' domains.
struct Side {
  int variable;  ///< Numbered as in the simplex: the problem's variables, then its rows.
  bool is_upper;
  double bound;

  double slack(double value) const { return is_upper ? bound - value : value - bound; }
  /// The same for every player whose inequality it is.
  int key() const { return 2 * variable + static_cast<int>(is_upper); }
};

class LinearFollower {
 public:
  /// The slack of a side that the move must keep tight. Its multiplier may have either sign.
  static constexpr double held = -1;

  LinearFollower(const Problem& problem, const Player& player);

  /// The problem's variables that it can move.
  const std::vector<int>& variables() const { return variables_; }
  const std::vector<Side>& sides() const { return sides_; }

  /// Takes a slack for each side. An infinite one waives the side: its multiplier must be zero.
  /// `unbounded` means that no multipliers exist. Unchanged slacks cost no solve.
  lp::Status solve(const double* slacks, Limits* limits = nullptr);

  /// Zero unless it is more than rounding error.
  double multiplier(int side) const;
  /// Its share of the direction in which an unbounded follower gains.
  double ray(int own_variable) const { return simplex_.ray(own_variable); }

  void save(lp::Simplex::Snapshot& snapshot) const { simplex_.save(snapshot); }
  void restore(const lp::Simplex::Snapshot& snapshot);

 private:
  lp::LinearProgram describe_moves(const Problem& problem, const Player& player);
  void add_sides(int variable, int local, double& lower, double& upper);

  std::vector<int> variables_;
  std::vector<Side> sides_;
  std::vector<int> locals_;  ///< Each side's variable in `simplex_`.
  lp::Simplex simplex_;
  bool is_solved_ = false;
};

}  // namespace stackelberg
