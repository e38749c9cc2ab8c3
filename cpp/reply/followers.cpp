#include "reply/followers.hpp"

#include <algorithm>
#include <cmath>

#include "problem/family.hpp"
#include "reply/bottom_player.hpp"
#include "reply/linear_family.hpp"
#include "reply/middle_player.hpp"

namespace stackelberg {
namespace {

constexpr int most_rounds = 100;
constexpr int most_idle_rounds = 8;

}  // namespace

std::unique_ptr<Responder> make_responder(const Problem& problem, int player,
                                          const std::vector<int>& above,
                                          const LinearSolver& solve) {
  if (problem.is_continuous_bottom(player)) {
    return std::make_unique<BottomPlayer>(problem, player, above);
  }
  Family family(problem, player, Point(problem.variable_count()));
  if (family.problem.is_linear())
    return std::make_unique<LinearFamily>(std::move(family), solve, false);
  return std::make_unique<MiddlePlayer>(problem, player, above, solve);
}

Followers::Followers(const Problem& problem, const std::vector<int>& line,
                     const LinearSolver& solve)
    : problem_(problem) {
  const std::vector<int>& players = problem.players[line.front()].followers;
  if (line.front() == 0 && problem.is_linear() && !LinearFamily::is_needless(problem)) {
    members_.push_back(std::make_unique<LinearFamily>(
        Family(problem, 0, Point(problem.variable_count())), solve, true));
    return;
  }
  for (const int player : players) members_.push_back(make_responder(problem, player, line, solve));
  if (!are_coupled(problem, players)) return;
  for (const int player : players) {
    const std::vector<int>& own = families_.emplace_back(family_variables(problem, player));
    variables_.insert(variables_.end(), own.begin(), own.end());
  }
  variables_ = distinct(std::move(variables_));
}

Followers::Followers(const Followers& other)
    : families_(other.families_), variables_(other.variables_), problem_(other.problem_) {
  for (const auto& member : other.members_) members_.push_back(member->clone());
}

Reply Followers::respond(Point& point, const Request& request) {
  if (!families_.empty()) return find_equilibrium(point, request.with_violations());
  Reply reply;
  for (const auto& member : members_) reply.include(member->respond(point, request));
  if (reply.violation > 0) return reply;
  for (const auto& member : members_) member->oblige(point, request);
  return reply;
}

Reply Followers::take_turns(Point& point, const Request& request, double& move) {
  Reply reply;
  move = 0;
  for (int member = 0; member < count(members_); ++member) {
    before_.clear();
    for (const int variable : families_[member]) before_.push_back(point[variable]);
    const Reply own = members_[member]->respond(point, request);
    if (own.violation == 0) members_[member]->oblige(point, request);
    reply.include(own);
    for (int index = 0; index < count(before_); ++index) {
      const double change = std::abs(point[families_[member][index]] - before_[index]);
      move = std::max(move, change / std::max(1.0, std::abs(before_[index])));
    }
  }
  return reply;
}

// Rounds that only close in use local replies. The first takes the effort asked for, and so does
// the last of a thorough look.
Reply Followers::find_equilibrium(Point& point, const Request& request) {
  mixer_.forget();
  Reply reply;
  double move = infinity;
  double least_move = infinity;
  bool is_full = true;
  for (int round = 0, idle = 0; round < most_rounds && !request.limits.reached(); ++round) {
    gather(point, input_);
    const double last_move = move;
    reply = take_turns(point, is_full ? request : request.with(Effort::local), move);
    const bool is_still =
        move <= tolerance::settled || (move <= tolerance::restless && move > last_move / 2);
    if (is_still && (is_full || reply.is_proved || request.effort <= Effort::quick)) return reply;
    idle = move < 0.99 * least_move ? 0 : idle + 1;
    least_move = std::min(least_move, move);
    if (idle == most_idle_rounds || std::isinf(reply.violation)) break;
    is_full = is_still;
    if (is_still) continue;
    if (idle % 3 == 2) mixer_.forget();
    gather(point, next_);
    mixer_.mix(input_, next_, request.limits);
    for (int index = 0; index < count(variables_); ++index) {
      const int variable = variables_[index];
      point[variable] =
          std::min(std::max(next_[index], problem_.lower[variable]), problem_.upper[variable]);
    }
  }
  reply.violation += std::max(move, tolerance::restless);
  return reply;
}

void Followers::gather(const Point& point, nlp::Vector& values) const {
  values.resize(count(variables_));
  for (int index = 0; index < count(variables_); ++index) values[index] = point[variables_[index]];
}

}  // namespace stackelberg
