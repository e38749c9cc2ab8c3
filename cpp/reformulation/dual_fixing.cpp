#include "reformulation/dual_fixing.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "problem/family.hpp"
#include "problem/formula.hpp"
#include "problem/whole_numbers.hpp"
#include "reformulation/linear_difference.hpp"

namespace stackelberg::reformulation {
namespace {

constexpr std::int64_t most_pair_work = 20'000'000;

/// A variable's cost, as the constant, and its coefficients by row.
using Column = Quadratic;

class ChoiceFixer {
 public:
  ChoiceFixer(Problem& problem, const Player& player, const std::vector<int>& owners)
      : problem_(problem) {
    for (const int own : distinct(player.variables)) {
      if (owners[own] == 1 && problem.lower[own] < problem.upper[own]) variables_.push_back(own);
    }
    columns_.resize(variables_.size());
    for (const auto& [variable, value] : player.cost) {
      if (const int place = place_in(variables_, variable); place >= 0)
        columns_[place].constant = value;
    }
    for (const int row : distinct(player.rows)) {
      for (const auto& [variable, value] : problem.rows[row]) {
        const int place = place_in(variables_, variable);
        if (place >= 0) columns_[place].linear.push_back({row, value});
        ++entries_;
      }
    }
  }

  void run() {
    const bool tries_pairs = entries_ * count(variables_) <= most_pair_work;
    for (int place = 0; place < count(variables_); ++place) {
      for (const double way : {-1.0, 1.0}) {
        if (is_free_gain(columns_[place], {}, way) || (tries_pairs && has_heir(place, way)))
          fix(variables_[place], way);
      }
    }
  }

 private:
  double end_of(int variable, double way) const {
    return way > 0 ? problem_.upper[variable] : problem_.lower[variable];
  }

  /// For a step of `way` in one column, and the opposite step in the other.
  bool is_free_gain(const Column& one, const Column& other, double way) const {
    bool is_free = way * slope_difference(one.constant, other.constant) < 0;
    if (!is_free) return false;
    for_each_difference(one, other, [&](int row, double change) {
      is_free = is_free &&
                std::isinf(way * change > 0 ? problem_.row_upper[row] : problem_.row_lower[row]);
    });
    return is_free;
  }

  bool has_heir(int place, double way) const {
    for (int other = 0; other < count(variables_); ++other) {
      const int heir = variables_[other];
      const bool fits = problem_.integer[variables_[place]] || !problem_.integer[heir];
      if (fits && std::isinf(end_of(heir, -way)) &&
          is_free_gain(columns_[place], columns_[other], way))
        return true;
    }
    return false;
  }

  void fix(int variable, double way) {
    double end = end_of(variable, way);
    if (std::isinf(end)) return;
    if (problem_.integer[variable]) end = way > 0 ? round_down(end) : round_up(end);
    if (problem_.lower[variable] <= end && end <= problem_.upper[variable])
      problem_.lower[variable] = problem_.upper[variable] = end;
  }

  Problem& problem_;
  std::vector<int> variables_;
  std::vector<Column> columns_;
  std::int64_t entries_ = 0;
};

}  // namespace

Problem with_sure_choices_fixed(Problem problem) {
  const std::vector<int> owners = count_owners(problem);
  for (int player = 1; player < count(problem.players); ++player) {
    if (problem.players[player].followers.empty() && problem.has_integer_variable(player))
      ChoiceFixer(problem, problem.players[player], owners).run();
  }
  return problem;
}

}  // namespace stackelberg::reformulation
