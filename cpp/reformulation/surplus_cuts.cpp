#include "reformulation/surplus_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/cancelling_sum.hpp"
#include "reply/linear_follower.hpp"

namespace stackelberg::reformulation {
namespace {

/// A smaller follower's tree is small as it is. A larger problem's LPs would take too long.
constexpr int least_rows_for_surplus = 12;
constexpr int most_rows_for_surplus = 2000;
constexpr int most_terms_for_surplus = 8;
/// A bound from an LP is widened by this share, so that its rounding cannot matter.
constexpr double surplus_margin = 0.01;
/// Numbers in a cut differ by at most this factor.
constexpr double widest_surplus_ratio = 1e4;

/// s = t + g, each as terms and a constant.
struct Surplus {
  SparseVector held;
  double held_constant = 0;
  SparseVector rest;
  double rest_constant = 0;
  double size = 0;  ///< Of the bounds that went into the constants.
};

bool is_plain_row(SparseView terms, const Problem& problem) {
  double least = infinity;
  double most = 0;
  for (const auto& [variable, value] : terms) {
    if (problem.integer[variable]) return false;
    least = std::min(least, std::abs(value));
    most = std::max(most, std::abs(value));
  }
  return count(terms) <= most_terms_for_surplus && most <= widest_surplus_ratio * least;
}

class SurplusFinder {
 public:
  SurplusFinder(const Problem& problem, const Player& player)
      : problem_(problem), follower_(problem, player), slacks_(follower_.sides().size()) {
    for (int side = 0; side < count(slacks_); ++side)
      numbers_[follower_.sides()[side].key()] = side;
  }

  void find(std::vector<Surplus>& found, Limits& limits) {
    for (int side = 0; side < count(slacks_) && !limits.reached(); ++side) {
      const int row = follower_.sides()[side].variable - problem_.variable_count();
      if (row < 0 || !is_plain_row(problem_.rows[row], problem_)) continue;
      Surplus surplus = split(side, problem_.rows[row], limits);
      if (!surplus.held.empty() && !surplus.rest.empty()) found.push_back(std::move(surplus));
    }
  }

 private:
  Surplus split(int side, SparseView terms, Limits& limits) {
    const Side& row = follower_.sides()[side];
    const double sign = row.is_upper ? -1 : 1;
    Surplus surplus;
    CancellingSum at_bounds;
    for (const auto& [variable, value] : terms) {
      const auto bound = numbers_.find(Side{variable, sign * value < 0, 0}.key());
      const bool is_held = bound != numbers_.end() && needs_one_of(side, bound->second, limits);
      (is_held ? surplus.held : surplus.rest).push_back({variable, sign * value});
      if (is_held) at_bounds.add(sign * value * follower_.sides()[bound->second].bound);
    }
    surplus.held_constant = -at_bounds.sum();
    at_bounds.add(-sign * row.bound);
    surplus.rest_constant = at_bounds.sum();
    surplus.size = at_bounds.size();
    return surplus;
  }

  bool needs_one_of(int side, int other, Limits& limits) {
    slacks_[side] = slacks_[other] = infinity;
    const bool gains = follower_.solve(slacks_.data(), &limits) == lp::Status::unbounded;
    slacks_[side] = slacks_[other] = 0;
    return gains;
  }

  const Problem& problem_;
  LinearFollower follower_;
  std::vector<double> slacks_;
  std::unordered_map<int, int> numbers_;  ///< Of the sides, by key.
};

class SurplusCutter {
 public:
  explicit SurplusCutter(Problem& problem) : problem_(problem), simplex_(relax(problem)) {
    for (const Entry& term : problem.leader().cost) simplex_.set_cost(term.index, 0);
  }

  void cut(const Surplus& surplus, Limits& limits) {
    const double most_held = highest(surplus, -1, limits);
    const double most_surplus = highest(surplus, 1, limits);
    if (!(most_held > 0 && most_held < infinity && most_surplus > most_held / widest_surplus_ratio))
      return;
    const double share = most_held / most_surplus;
    const double weight = share * widest_surplus_ratio < 1 ? 0 : share;
    SparseVector terms;
    for (const auto& [variable, value] : surplus.held)
      terms.push_back({variable, (1 + weight) * value});
    for (const auto& [variable, value] : surplus.rest) {
      if (weight > 0) terms.push_back({variable, weight * value});
    }
    const double constant = (1 + weight) * surplus.held_constant + weight * surplus.rest_constant;
    const double upper = most_held - constant;
    // Where large bounds cancel, their rounding would move the cut.
    const double scale = std::max(std::abs(upper), std::abs(surplus.held.front().value));
    if (most_held + surplus.size > widest_surplus_ratio * std::min(most_held, scale)) return;
    problem_.add_row(0, terms, -infinity, upper);
  }

 private:
  /// At least the highest value of sign * g. What the variables' bounds give is exact, and the cut
  /// then passes through a corner that is often the answer, so an LP must do much better to count.
  double highest(const Surplus& surplus, double sign, Limits& limits) {
    CancellingSum sum;
    sum.add(sign * surplus.rest_constant);
    for (const auto& [variable, value] : surplus.rest) {
      sum.add(sign * value * (sign * value > 0 ? problem_.upper : problem_.lower)[variable]);
      simplex_.set_cost(variable, -sign * value);
    }
    const bool is_bounded = simplex_.solve(limits) == lp::Status::optimal;
    for (const Entry& term : surplus.rest) simplex_.set_cost(term.index, 0);
    const double size = std::abs(surplus.rest_constant) + std::abs(simplex_.objective());
    const double found = sign * surplus.rest_constant - simplex_.objective();
    const bool cancels = sum.size() > widest_surplus_ratio * std::abs(sum.sum());
    const double by_bounds = sum.sum() + (cancels ? tolerance::cancellation * sum.size() : 0);
    return is_bounded ? std::min(by_bounds, found + surplus_margin * size) : by_bounds;
  }

  Problem& problem_;
  lp::Simplex simplex_;
};

}  // namespace

void add_surplus_cuts(Problem& problem, Limits& limits) {
  if (problem.row_count() > most_rows_for_surplus) return;
  std::vector<Surplus> found;
  for (int number = 1; number < count(problem.players); ++number) {
    const Player& player = problem.players[number];
    const auto is_plain = [&](int row) { return is_plain_row(problem.rows[row], problem); };
    if (problem.is_continuous_bottom(number) &&
        std::count_if(player.rows.begin(), player.rows.end(), is_plain) >= least_rows_for_surplus)
      SurplusFinder(problem, player).find(found, limits);
  }
  if (found.empty()) return;
  SurplusCutter cutter(problem);
  for (const Surplus& surplus : found) {
    if (!limits.reached()) cutter.cut(surplus, limits);
  }
}

}  // namespace stackelberg::reformulation
