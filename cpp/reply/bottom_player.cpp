#include "reply/bottom_player.hpp"

#include <algorithm>
#include <utility>

namespace stackelberg {

BottomPlayer::BottomPlayer(const Problem& problem, int player, std::vector<int> above)
    : problem_(problem), player_(player), above_(std::move(above)) {
  const Separation separation = separate(problem, player);
  parts_.reserve(separation.parts.size());
  for (const Part& part : separation.parts) parts_.emplace_back(problem, separation.tape, part);
}

Reply BottomPlayer::respond(Point& point, const Request& request) {
  Reply reply;
  for (PartSolver& part : parts_) {
    if (request.limits.reason() != Stop::none) return Reply::cut_short();
    reply.include(part.respond(point, request));
  }
  return reply;
}

void BottomPlayer::oblige(Point& point, const Request& request) {
  const bool has_ties = std::any_of(parts_.begin(), parts_.end(), [](const PartSolver& part) {
    return part.minima().size() > 1 || part.is_level();
  });
  if (!has_ties || above_.empty() || request.limits.reached()) return;
  if (!preference_) {
    preference_.emplace(problem_, player_, above_, distinct(problem_.players[player_].variables));
  }
  slide(point, choose_among_minima(point), request.limits);
}

nlp::Standing BottomPlayer::choose_among_minima(Point& point) {
  nlp::Standing best = preference_->judge(point);
  for (const PartSolver& part : parts_) {
    if (part.minima().size() == 1) continue;
    trial_ = point;
    for (const nlp::Minimum& minimum : part.minima()) {
      part.program().scatter(minimum.sample.point, trial_);
      const nlp::Standing standing = preference_->judge(trial_);
      if (!(standing < best)) continue;
      best = standing;
      part.program().scatter(minimum.sample.point, point);
    }
  }
  return best;
}

void BottomPlayer::slide(Point& point, const nlp::Standing& standing, Limits& limits) {
  level_.clear();
  double scale = 0;
  for (const PartSolver& part : parts_) {
    if (!part.is_level()) continue;
    level_.insert(level_.end(), part.program().variables().begin(),
                  part.program().variables().end());
    scale += part.minima().front().cost_scale;
  }
  if (level_.empty()) return;
  std::sort(level_.begin(), level_.end());
  trial_ = point;
  preference_->slide(trial_, level_, scale, limits);
  for (PartSolver& part : parts_) {
    if (part.is_level() && !part.settle(trial_, limits)) return;
  }
  if (preference_->judge(trial_) < standing) point = trial_;
}

}  // namespace stackelberg
