#include "reply/linear_family.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace stackelberg {
namespace {

Part all_rows(const Family& family, bool has_decided) {
  Part part;
  const std::vector<int> head = distinct(family.problem.leader().variables);
  for (int variable = 0; variable < family.own_count; ++variable) {
    if (!has_decided || place_in(head, variable) < 0) part.variables.push_back(variable);
  }
  part.rows.resize(family.problem.row_count());
  std::iota(part.rows.begin(), part.rows.end(), 0);
  return part;
}

}  // namespace

LinearFamily::LinearFamily(Family family, LinearSolver solve, bool has_decided)
    : family_(std::move(family)),
      solve_(std::move(solve)),
      has_decided_(has_decided),
      rows_(family_.problem, {}, all_rows(family_, has_decided)) {}

bool LinearFamily::is_needless(const Problem& problem) {
  const std::vector<int>& followers = problem.leader().followers;
  return !are_coupled(problem, followers) &&
         std::all_of(followers.begin(), followers.end(),
                     [&](int player) { return problem.is_continuous_bottom(player); });
}

Reply LinearFamily::respond(Point& point, const Request& request) {
  Point own = family_.gather(point);
  family_.fix_outside(point);
  if (has_decided_) family_.problem = with_leader_fixed(std::move(family_.problem), own);

  Reply reply = rows_.respond(own, request);
  if (reply.violation == 0) {
    Outcome outcome = solve_(family_.problem, request.limits);
    // The head's own rows are for the caller to weigh, once there is a reply to weigh them at.
    if (has_decided_ && outcome.status == Status::infeasible) {
      outcome = solve_(without_rows_of(0, family_.problem), request.limits);
    }
    reply.is_unbounded = outcome.status == Status::unbounded;
    if (outcome.status == Status::optimal) own = outcome.point;
    if (outcome.status != Status::optimal) reply.violation = reply.is_unbounded ? infinity : 1;
  }
  point = family_.scatter(own, std::move(point));
  return reply;
}

}  // namespace stackelberg
