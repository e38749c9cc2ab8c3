#include "reformulation/settled_followers.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "lp/simplex.hpp"
#include "problem/family.hpp"
#include "problem/formula.hpp"

namespace stackelberg::reformulation {
namespace {

class OwnProgram {
 public:
  OwnProgram(Problem& problem, int player) : problem_(problem), player_(problem.players[player]) {
    for (const int variable : distinct(player_.variables)) {
      if (!is_fixed(variable)) moving_.push_back(variable);
    }
  }

  /// Whether it alone moves its variables, and all others in its rows are fixed.
  bool is_settled(const std::vector<int>& owners) const {
    const auto is_alone = [&](int variable) { return owners[variable] == 1; };
    const auto is_known = [&](const Entry& term) {
      return is_fixed(term.index) || place_in(moving_, term.index) >= 0;
    };
    const auto is_closed = [&](int row) {
      return std::all_of(problem_.rows[row].begin(), problem_.rows[row].end(), is_known);
    };
    return !moving_.empty() && std::all_of(moving_.begin(), moving_.end(), is_alone) &&
           std::all_of(player_.rows.begin(), player_.rows.end(), is_closed);
  }

  /// A follower without a best reply is left for the search to find out.
  void hold_best_face(Limits& limits) {
    lp::Simplex simplex(describe());
    if (simplex.solve(limits) != lp::Status::optimal) return;
    simplex.clean_reduced_costs();
    int local = 0;
    for (const int variable : moving_) {
      hold(simplex, local++, problem_.lower[variable], problem_.upper[variable]);
    }
    for (const int row : player_.rows) {
      hold(simplex, local++, problem_.row_lower[row], problem_.row_upper[row]);
    }
  }

 private:
  bool is_fixed(int variable) const { return problem_.lower[variable] == problem_.upper[variable]; }

  lp::LinearProgram describe() const {
    lp::LinearProgram program;
    program.cost.resize(moving_.size());
    for (const auto& [variable, value] : player_.cost) {
      if (const int place = place_in(moving_, variable); place >= 0) program.cost[place] = value;
    }
    for (const int variable : moving_) {
      program.lower.push_back(problem_.lower[variable]);
      program.upper.push_back(problem_.upper[variable]);
    }
    for (const int row : player_.rows) append(row, program);
    return program;
  }

  void append(int row, lp::LinearProgram& program) const {
    SparseVector terms;
    double fixed = 0;
    for (const auto& [variable, value] : problem_.rows[row]) {
      if (is_fixed(variable)) {
        fixed += value * problem_.lower[variable];
      } else {
        terms.push_back({place_in(moving_, variable), value});
      }
    }
    program.rows.append(terms);
    program.row_lower.push_back(problem_.row_lower[row] - fixed);
    program.row_upper.push_back(problem_.row_upper[row] - fixed);
  }

  /// A multiplier too faint to be sure of is left for the search to branch on.
  static void hold(const lp::Simplex& simplex, int local, double& lower, double& upper) {
    const double rate = simplex.reduced_cost(local) * simplex.unit(local) / simplex.cost_unit();
    if (std::abs(rate) <= tolerance::dual) return;
    const double bound = rate > 0 ? lower : upper;
    const double own_bound = rate > 0 ? simplex.lower(local) : simplex.upper(local);
    if (simplex.value(local) == own_bound) lower = upper = bound;
  }

  Problem& problem_;
  const Player& player_;
  std::vector<int> moving_;  ///< Sorted.
};

}  // namespace

Problem with_settled_followers(Problem problem, Limits& limits) {
  const std::vector<int> owners = count_owners(problem);
  for (const int player : problem.leader().followers) {
    if (!problem.is_continuous_bottom(player)) continue;
    OwnProgram program(problem, player);
    if (program.is_settled(owners) && !limits.reached()) program.hold_best_face(limits);
  }
  return problem;
}

}  // namespace stackelberg::reformulation
