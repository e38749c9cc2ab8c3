#include "reply/followers.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

#include "nlp/cholesky.hpp"
#include "problem/family.hpp"
#include "reply/bottom_player.hpp"
#include "reply/linear_family.hpp"
#include "reply/middle_player.hpp"

namespace stackelberg {
namespace {

constexpr int most_rounds = 100;
constexpr int most_idle_rounds = 8;

/// Guesses the fixed point of a map from its last few inputs and outputs.
class Mixer {
 public:
  nlp::Vector next(const nlp::Vector& input, const nlp::Vector& output) {
    const int memory = std::min(8, count(input));
    if (count(outputs_) > memory) {
      outputs_.pop_front();
      residuals_.pop_front();
    }
    const nlp::Vector residual = output - input;
    nlp::Matrix changes(input.size(), count(outputs_));
    for (int past = 0; past < changes.cols(); ++past)
      changes.col(past) = residual - residuals_[past];
    nlp::Matrix gram = changes.transpose().lazyProduct(changes);
    gram.diagonal() *= 1 + 1e-10;
    nlp::Vector mixed = output;
    if (nlp::Matrix factor; nlp::cholesky(gram, 0, 0, factor)) {
      nlp::Vector weights = changes.transpose().lazyProduct(residual);
      nlp::solve_transposed(factor, weights);
      nlp::solve_upper(factor, weights.size(), weights);
      for (int past = 0; past < weights.size(); ++past)
        mixed -= weights[past] * (output - outputs_[past]);
    }
    outputs_.push_back(output);
    residuals_.push_back(residual);
    return mixed.allFinite() ? mixed : output;
  }

 private:
  std::deque<nlp::Vector> outputs_;
  std::deque<nlp::Vector> residuals_;
};

}  // namespace

std::unique_ptr<Responder> make_responder(const Problem& problem, int player,
                                          const std::vector<int>& above,
                                          const LinearSolver& solve) {
  const bool is_bottom = problem.players[player].followers.empty();
  if (is_bottom && !problem.has_integer_variable(player)) {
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
  if (!families_.empty()) return find_equilibrium(point, request);
  Reply reply;
  for (const auto& member : members_) reply.include(member->respond(point, request));
  if (reply.violation > 0) return reply;
  for (const auto& member : members_) member->oblige(point, request);
  return reply;
}

Reply Followers::take_turns(Point& point, const Request& request, double& move) {
  Reply reply;
  move = 0;
  std::vector<double> before;
  for (int member = 0; member < count(members_); ++member) {
    before.clear();
    for (const int variable : families_[member]) before.push_back(point[variable]);
    const Reply own = members_[member]->respond(point, request);
    if (own.violation == 0) members_[member]->oblige(point, request);
    reply.include(own);
    for (int index = 0; index < count(before); ++index) {
      const double change = std::abs(point[families_[member][index]] - before[index]);
      move = std::max(move, change / std::max(1.0, std::abs(before[index])));
    }
  }
  return reply;
}

// Rounds that only close in use local replies. The first takes the effort asked for, and so does
// the last of a thorough look.
Reply Followers::find_equilibrium(Point& point, const Request& request) {
  Mixer mixer;
  Reply reply;
  double move = infinity;
  double least_move = infinity;
  bool is_full = true;
  for (int round = 0, idle = 0; round < most_rounds && !request.limits.reached(); ++round) {
    const nlp::Vector input = gather(point);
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
    if (idle % 3 == 2) mixer = {};
    const nlp::Vector next = mixer.next(input, gather(point));
    for (int index = 0; index < count(variables_); ++index) {
      const int variable = variables_[index];
      point[variable] =
          std::min(std::max(next[index], problem_.lower[variable]), problem_.upper[variable]);
    }
  }
  reply.violation += std::max(move, tolerance::restless);
  return reply;
}

nlp::Vector Followers::gather(const Point& point) const {
  nlp::Vector values(count(variables_));
  for (int index = 0; index < count(variables_); ++index) values[index] = point[variables_[index]];
  return values;
}

}  // namespace stackelberg
