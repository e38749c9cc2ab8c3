#include "swarm/family_solver.hpp"

#include <cmath>

#include "exact/solve.hpp"
#include "problem/feasibility.hpp"
#include "problem/formula.hpp"
#include "reformulation/binary_products.hpp"
#include "reformulation/kinks.hpp"
#include "reply/followers.hpp"
#include "swarm/swarm.hpp"
#include "tree/search.hpp"

namespace stackelberg::swarm {
namespace {

/// Whether a descent that ran away to `far` had stopped gaining, as it does on 1 / y.
bool levels_off(const Problem& problem, const Point& start, const Point& far) {
  Point halfway = far;
  for (int variable = 0; variable < count(far); ++variable) {
    halfway[variable] = (start[variable] + far[variable]) / 2;
  }
  return std::abs(cost_at(problem, 0, halfway) - cost_at(problem, 0, far)) <=
         tolerance::improvement;
}

Outcome search_continuous(const Problem& problem, Limits& limits) {
  Outcome outcome;
  if (limits.reached()) {
    outcome.stop = limits.reason();
    return outcome;
  }
  Point point = problem.start;
  point.resize(problem.variable_count());
  const Point start = point;
  Random random;
  const Reply reply = make_responder(problem, 0, {}, tree::solve_nested)
                          ->respond(point, {Effort::exhaustive, limits, random});
  outcome.stop = limits.reason();
  const bool is_proved = reply.is_proved && outcome.stop == Stop::none;
  if (reply.is_unbounded && (reply.is_proved || !levels_off(problem, start, point))) {
    outcome.status = Status::unbounded;
  } else if (reply.violation == 0 ||
             (reply.is_unbounded && meets_rows(problem, point, tolerance::feasibility))) {
    outcome.status = is_proved ? Status::optimal : Status::feasible;
    outcome.cost = cost_at(problem, 0, point);
    outcome.point = point;
  } else if (is_proved && std::isfinite(reply.violation)) {
    outcome.status = Status::infeasible;
  }
  return outcome;
}

bool can_be_made_linear(const Problem& problem) {
  return problem.is_linear() || reformulation::without_binary_products(problem);
}

Outcome not_searched() {
  Outcome outcome;
  outcome.stop = Stop::work;
  return outcome;
}

}  // namespace

bool has_integer_follower(const Problem& problem) {
  for (int player = 1; player < count(problem.players); ++player) {
    if (problem.has_integer_variable(player)) return true;
  }
  return false;
}

FamilySolver family_solver(Limits& limits) {
  return [&limits](const Problem& problem) -> Outcome {
    if (can_be_made_linear(problem)) return exact::solve_afresh(problem, limits);
    if (const auto smooth = reformulation::without_kinks(problem);
        smooth && can_be_made_linear(*smooth))
      return reformulation::in_variables_of(problem, exact::solve_afresh(*smooth, limits));
    if (has_integer_follower(problem)) return not_searched();
    if (!problem.has_integer_variable(0)) return search_continuous(problem, limits);
    Options options;
    options.is_outermost = false;
    return solve(problem, options, limits);
  };
}

}  // namespace stackelberg::swarm
