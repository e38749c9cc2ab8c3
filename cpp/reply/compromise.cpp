#include "reply/compromise.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/thread_pool.hpp"

namespace stackelberg {
namespace {

constexpr int players_in_a_batch = 128;

bool is_open(const CostRange& range) { return !std::isfinite(range.width()); }

/// Ends with the first range that is not finite. Each batch of followers starts from the leader's
/// basis, so the number of threads changes nothing.
std::vector<CostRange> find_ranges(const Problem& problem, const FamilySolver& solve, int threads,
                                   Limits& limits) {
  RangeFinder warmed(problem, solve, limits);
  std::vector<CostRange> ranges{warmed.range_of(problem.leader().cost)};
  if (is_open(ranges.front())) return ranges;
  ranges.resize(problem.players.size());
  const int batches = (count(ranges) - 1 + players_in_a_batch - 1) / players_in_a_batch;
  ThreadPool(std::min(threads, batches), limits).for_each(batches, [&](int batch) {
    RangeFinder finder = warmed;
    const int first = 1 + batch * players_in_a_batch;
    const int end = std::min(first + players_in_a_batch, count(ranges));
    for (int player = first; player < end; ++player) {
      ranges[player] = finder.range_of(problem.players[player].cost);
      if (is_open(ranges[player])) break;
    }
  });
  const auto open = std::find_if(ranges.begin(), ranges.end(), is_open);
  if (open != ranges.end()) ranges.erase(open + 1, ranges.end());
  return ranges;
}

/// The least degree is the last variable, and the players' rows follow the problem's own.
Problem max_min_problem(const Problem& problem, const std::vector<CostRange>& ranges) {
  Problem extended = problem;
  const int least = extended.add_variable(0, 1);
  for (int player = 0; player < count(ranges); ++player) {
    const CostRange& range = ranges[player];
    if (range.width() <= range.noise) continue;
    SparseVector terms = problem.players[player].cost;
    for (Entry& term : terms) term.value /= range.width();
    terms.push_back({least, 1});
    extended.add_row(0, terms, -infinity, range.worst / range.width());
  }
  extended = merge_players(std::move(extended));
  extended.players.front().cost = {{least, -1}};
  return extended;
}

/// Keeps the least degree, and asks for the highest sum of degrees.
Problem tie_break_problem(Problem max_min, int first_player_row, double least_degree) {
  const int least = max_min.variable_count() - 1;
  max_min.lower[least] = max_min.upper[least] = least_degree;
  std::vector<double> sum(max_min.variable_count());
  for (int row = first_player_row; row < max_min.row_count(); ++row) {
    for (const auto& [variable, value] : max_min.rows[row]) sum[variable] += value;
  }
  SparseVector& cost = max_min.players.front().cost;
  cost.clear();
  for (int variable = 0; variable < least; ++variable) {
    if (sum[variable] != 0) cost.push_back({variable, sum[variable]});
  }
  return max_min;
}

Compromise propose(const Problem& problem, const std::vector<CostRange>& ranges,
                   const FamilySolver& solve) {
  const Problem max_min = max_min_problem(problem, ranges);
  const Outcome fairest = solve(max_min);
  if (!fairest.has_point()) return {};
  const Outcome polished = solve(tie_break_problem(max_min, problem.row_count(), -fairest.cost));

  Compromise compromise;
  compromise.status = fairest.status;
  compromise.bound = std::min(1.0, -fairest.bound);
  compromise.point = polished.has_point() ? polished.point : fairest.point;
  compromise.point.pop_back();
  for (int number = 0; number < count(ranges); ++number) {
    const Player& player = problem.players[number];
    const double varying = dot(player.cost, compromise.point);
    compromise.ratings.push_back(rate(problem, number, compromise.point, ranges[number], varying));
    if (!compromise.ratings.back().is_feasible) return {};
  }
  return compromise;
}

}  // namespace

Compromise find_compromise(const Problem& problem, const FamilySolver& solve, int threads,
                           Limits& limits) {
  const std::vector<CostRange> ranges = find_ranges(problem, solve, threads, limits);
  Compromise compromise;
  if (std::isfinite(ranges.back().width())) {
    compromise = propose(problem, ranges, solve);
  } else if (ranges.front().is_empty) {
    compromise.status = Status::infeasible;
  } else if (std::isinf(ranges.back().width())) {
    compromise.status = Status::unbounded;
    compromise.unbounded_player = count(ranges) - 1;
  }
  compromise.stop = limits.reason();
  return compromise;
}

}  // namespace stackelberg
