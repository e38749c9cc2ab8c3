#include "exact/starts.hpp"

#include <algorithm>
#include <utility>

#include "problem/formula.hpp"

namespace stackelberg::exact {
namespace {

tree::Candidate candidate_at(const Problem& problem, Point point) {
  tree::Candidate candidate;
  if (!point.empty()) candidate.cost = cost_at(problem, 0, point);
  candidate.point = std::move(point);
  return candidate;
}

}  // namespace

tree::SearchOptions below_start(const Problem& problem, tree::SearchOptions options) {
  if (options.start.empty()) return options;
  const double cost = cost_at(problem, 0, std::exchange(options.start, {}));
  options.cutoff =
      std::min(options.cutoff, cost - GapMeasure(problem.leader()).allowance(cost, options.gap));
  return options;
}

Outcome conclude(const Problem& problem, const tree::SearchOptions& options, Outcome found,
                 Point point) {
  tree::Incumbent incumbent(problem.leader());
  incumbent.reset(options.gap, options.cutoff);
  incumbent.offer(candidate_at(problem, options.start));
  for (Milestone& milestone : found.history)
    milestone.progress.best = std::min(milestone.progress.best, incumbent.cost());
  incumbent.offer(candidate_at(problem, std::move(point)));
  Outcome outcome = incumbent.conclude(found.bound);
  outcome.stop = found.stop;
  outcome.work = found.work;
  outcome.history = std::move(found.history);
  if (!outcome.history.empty())
    outcome.history.back().progress = {outcome.work, outcome.cost, outcome.bound};
  return outcome;
}

void continue_from(const Outcome& first, Outcome& second) {
  second.work += first.work;
  for (Milestone& milestone : second.history) {
    Progress& progress = milestone.progress;
    progress = {progress.work + first.work, std::min(progress.best, first.cost),
                std::max(progress.bound, first.bound)};
  }
  second.history.insert(second.history.begin(), first.history.begin(), first.history.end());
}

}  // namespace stackelberg::exact
