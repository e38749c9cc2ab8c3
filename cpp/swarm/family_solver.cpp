#include "swarm/family_solver.hpp"

#include <cmath>

#include "exact/search.hpp"
#include "problem/formula.hpp"
#include "reply/followers.hpp"
#include "swarm/swarm.hpp"

namespace stackelberg::swarm {
namespace {

Outcome search_continuous(const Problem& problem, Limits& limits) {
  Point point = problem.start;
  point.resize(problem.variable_count());
  Random random;
  const Reply reply = make_responder(problem, 0, {}, exact::solve_nested)
                          ->respond(point, {Effort::exhaustive, limits, random});
  Outcome outcome;
  outcome.stop = limits.reason();
  const bool is_proved = reply.is_proved && outcome.stop == Stop::none;
  if (reply.is_unbounded) {
    outcome.status = Status::unbounded;
  } else if (reply.violation == 0) {
    outcome.status = is_proved ? Status::optimal : Status::feasible;
    outcome.cost = cost_at(problem, 0, point);
    outcome.point = point;
  } else if (is_proved && std::isfinite(reply.violation)) {
    outcome.status = Status::infeasible;
  }
  return outcome;
}

}  // namespace

FamilySolver family_solver(Limits& limits) {
  return [&limits](const Problem& problem) {
    if (problem.is_linear()) return exact::solve_nested(problem, limits);
    if (!problem.has_integer_variable(0)) return search_continuous(problem, limits);
    Options options;
    options.is_outermost = false;
    return solve(problem, options, limits);
  };
}

}  // namespace stackelberg::swarm
