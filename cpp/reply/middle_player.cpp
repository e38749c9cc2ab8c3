#include "reply/middle_player.hpp"

#include <algorithm>

#include "problem/family.hpp"

namespace stackelberg {
namespace {

std::vector<int> with_first(int player, std::vector<int> above) {
  above.insert(above.begin(), player);
  return above;
}

}  // namespace

MiddlePlayer::MiddlePlayer(const Problem& problem, int player, const std::vector<int>& above,
                           const LinearSolver& solve)
    : family_(family_variables(problem, player)),
      anticipation_(problem, with_first(player, above), solve) {
  if (!above.empty()) preference_.emplace(problem, player, above, family_);
}

Reply MiddlePlayer::respond(Point& point, const Request& request) {
  const bool is_guided = request.guide != nullptr && request.effort > Effort::local;
  hints_.resize(is_guided ? 2 : 1);
  anticipation_.place(point, hints_.front());
  if (is_guided) {
    Point guided = point;
    adopt(*request.guide, guided);
    anticipation_.place(guided, hints_.back());
  }
  // The search is cheap with the bottom players at first. If a harder look at its result changes
  // their reply, it has exploited an error, and runs again with more care.
  for (Effort below = std::min(request.effort, Effort::quick);; below = Effort::thorough) {
    anticipation_.ask(request.with(below).with_violations());
    minima_ =
        multistart_.run(anticipation_, hints_, request.effort, request.random, request.limits);
    if (request.effort <= Effort::quick) break;
    anticipation_.ask(request.with_violations());
    nlp::Minimum& best = minima_.front();
    nlp::Standing claimed = best.sample.standing;
    claimed.cost += tolerance::improvement * best.sample.magnitude;
    anticipation_.evaluate(best.sample);
    if (!(claimed < best.sample.standing)) break;
    minima_.resize(1);
    if (below == Effort::thorough) break;
  }
  const nlp::Minimum& best = minima_.front();
  adopt(best.sample.context, point);
  return {best.is_unbounded ? infinity : best.sample.standing.violation, best.is_unbounded, false};
}

void MiddlePlayer::oblige(Point& point, const Request& /*request*/) {
  if (minima_.size() < 2 || !preference_) return;
  nlp::Standing best = preference_->judge(point);
  Point trial = point;
  for (const nlp::Minimum& minimum : minima_) {
    adopt(minimum.sample.context, trial);
    const nlp::Standing standing = preference_->judge(trial);
    if (!(standing < best)) continue;
    best = standing;
    point = trial;
  }
}

void MiddlePlayer::adopt(const Point& source, Point& point) const {
  for (const int variable : family_) point[variable] = source[variable];
}

}  // namespace stackelberg
