#include "swarm/linear_remainder.hpp"

#include <algorithm>
#include <vector>

#include "exact/solve.hpp"
#include "problem/straightening.hpp"

namespace stackelberg::swarm {
namespace {

bool has_decided(const Problem& problem) {
  const std::vector<int>& own = problem.leader().variables;
  return std::all_of(own.begin(), own.end(),
                     [&](int each) { return problem.lower[each] == problem.upper[each]; });
}

}  // namespace

std::optional<Outcome> solve_linear_remainder(const Problem& problem, Limits& limits) {
  if (problem.is_linear() || !has_decided(problem)) return std::nullopt;
  const std::optional<Problem> linear = Straightener(problem).linear_problem();
  if (!linear) return std::nullopt;
  Outcome outcome = exact::solve(*linear, {}, std::nullopt, limits);
  if (!outcome.has_point()) return std::nullopt;
  outcome.status = Status::feasible;
  outcome.bound = -infinity;
  outcome.gap = infinity;
  outcome.unattained = false;
  for (Milestone& milestone : outcome.history) milestone.progress.bound = -infinity;
  return outcome;
}

}  // namespace stackelberg::swarm
