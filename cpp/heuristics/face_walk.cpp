#include "heuristics/face_walk.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>
#include <utility>

namespace stackelberg::heuristics {
namespace {

/// A guess that the followers refute is cut back by half so many times.
constexpr int most_retreats = 2;
constexpr double least_released_share = 0.3;
constexpr double strongest_tilt = 3;

class FaceWalk {
 public:
  FaceWalk(Face face, Fitness& fitness, nlp::Sample& best, int patience)
      : face_(std::move(face)), fitness_(fitness), best_(best), patience_(patience) {}

  void run() {
    fitness_.look(Effort::thorough, nullptr);
    descend_from(best_.context);
    while (can_go_on()) {
      --patience_;
      if (kick()) descend_from(trial_);
    }
  }

 private:
  bool can_go_on() { return patience_ > 0 && !fitness_.limits().reached(); }
  void descend_from(const Point& start);
  bool step();
  bool try_face();
  bool find_trial();
  bool survives_reply();
  bool kick();
  void shift_an_integer();
  const nlp::Sample& judge(const Point& point);
  double cutoff() const {
    return std::isinf(cost_) ? cost_ : cost_ - tolerance::improvement * std::abs(cost_);
  }
  double cost_of(const Point& point) const { return dot(fitness_.problem().leader().cost, point); }

  Face face_;
  Fitness& fitness_;
  nlp::Sample& best_;
  int patience_;
  Point point_;             ///< Where the present descent stands.
  double cost_ = infinity;  ///< Infinite until that is an equilibrium.
  std::vector<int> obstacles_;
  std::unordered_set<std::uint64_t> tried_;  ///< In the present descent.
  Point trial_;
  nlp::Sample judged_;
};

void FaceWalk::descend_from(const Point& start) {
  point_ = start;
  cost_ = infinity;
  tried_.clear();
  if (!face_.move_to(point_)) return;
  if (!try_face()) {
    face_.save();
    obstacles_ = face_.obstacles();
  }
  while (step()) {
  }
  const bool is_better = !best_.standing.is_feasible() || cost_ < cost_of(best_.context);
  if (face_.is_certain() && cost_ < infinity && is_better) judge(point_);
}

bool FaceWalk::step() {
  for (const int side : std::exchange(obstacles_, {})) {
    if (!can_go_on()) break;
    face_.restore();
    if (face_.is_certain() && face_.move_to(point_, side) && try_face()) return true;
    face_.restore();
    face_.release(side);
    if (find_trial() && face_.move_to(trial_) && try_face()) return true;
    --patience_;
  }
  return false;
}

/// Solves a face that lacks some sides. False if that leads nowhere.
bool FaceWalk::find_trial() {
  const lp::Status status = face_.solve();
  if (status != lp::Status::optimal && status != lp::Status::unbounded) return false;
  face_.read(trial_);
  if (!face_.is_certain()) trial_ = judge(trial_).context;
  return true;
}

/// Moves there if the face has a better equilibrium.
bool FaceWalk::try_face() {
  if (face_.is_certain() && !tried_.insert(face_.key()).second) return false;
  if (face_.solve(cutoff()) != lp::Status::optimal || face_.cost() >= cutoff()) return false;
  face_.read(trial_);
  if (!face_.is_certain() && !survives_reply()) return false;
  point_ = trial_;
  cost_ = cost_of(point_);
  face_.save();
  obstacles_ = face_.obstacles();
  return true;
}

/// Replaces the trial by the followers' reply, at or on the way to its decision.
bool FaceWalk::survives_reply() {
  for (int retreat = 0; retreat <= most_retreats; ++retreat) {
    const nlp::Sample& sample = judge(trial_);
    if (sample.standing.is_feasible() && cost_of(sample.context) < cutoff()) {
      trial_ = sample.context;
      return true;
    }
    for (const int variable : fitness_.variables()) {
      trial_[variable] = (trial_[variable] + point_[variable]) / 2;
    }
  }
  return false;
}

/// Finds a trial point some way from the best, or from where the last descent ended.
bool FaceWalk::kick() {
  Random& random = fitness_.random;
  const bool wanders = random.uniform() < 0.5 && cost_ < infinity;
  if (!face_.move_to(wanders ? point_ : best_.context)) return false;
  face_.save();
  const double share = random.uniform(least_released_share, 1);
  for (int side = 0; side < face_.side_count(); ++side) {
    if (face_.holds(side) && random.uniform() < share) face_.release(side);
  }
  if (!fitness_.integers().empty()) shift_an_integer();
  face_.tilt(random, random.uniform(0, strongest_tilt));
  const bool is_found = find_trial();
  face_.restore();
  return is_found;
}

void FaceWalk::shift_an_integer() {
  Random& random = fitness_.random;
  const int index = fitness_.integers()[random.below(count(fitness_.integers()))];
  const double value = best_.point[index];
  const bool rises = value <= fitness_.lower[index] || random.uniform() < 0.5;
  const double shifted = rises && value < fitness_.upper[index] ? value + 1 : value - 1;
  if (shifted >= fitness_.lower[index]) face_.pin(fitness_.variables()[index], shifted);
}

const nlp::Sample& FaceWalk::judge(const Point& point) {
  fitness_.place(point, judged_);
  fitness_.evaluate(judged_);
  if (judged_.standing < best_.standing) best_ = judged_;
  if (!face_.is_certain()) --patience_;
  return judged_;
}

}  // namespace

void walk_faces(Face face, Fitness& fitness, nlp::Sample& sample, int patience) {
  FaceWalk(std::move(face), fitness, sample, patience).run();
}

}  // namespace stackelberg::heuristics
