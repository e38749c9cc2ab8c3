#include "swarm/particle.hpp"

#include <algorithm>
#include <utility>

namespace stackelberg::swarm {
namespace {

double followers_cost(const Problem& problem, const Point& point) {
  double sum = 0;
  for (const int player : problem.leader().followers) sum += cost_at(problem, player, point);
  return sum;
}

}  // namespace

Particle::Particle(heuristics::Fitness fitness, Random random, const Settings& settings,
                   const VelocityLimits& limits)
    : fitness_(std::move(fitness)), settings_(settings), limits_(limits) {
  fitness_.random = random;
}

void Particle::start(const Point& point, const Point* guide) {
  fitness_.place(point, current_);
  velocity_ = limits_.upper;
  for (int index = 0; index < velocity_.size() && !settings_.published; ++index) {
    velocity_[index] = fitness_.random.uniform(limits_.lower[index], limits_.upper[index]) / 2;
  }
  current_.standing = {};
  current_.is_defined = false;
  best = current_;
  is_checked = true;
  evaluate(guide);
}

void Particle::fly(const nlp::Vector& attractor, double inertia, const Point* guide,
                   const Screen* screen) {
  nlp::Vector& position = current_.point;
  for (int index = 0; index < position.size(); ++index) {
    const double to_own = fitness_.random.uniform() * (best.point[index] - position[index]);
    const double to_swarm = fitness_.random.uniform() * (attractor[index] - position[index]);
    const double velocity =
        inertia * velocity_[index] + settings_.cognitive * to_own + settings_.social * to_swarm;
    velocity_[index] = std::clamp(velocity, limits_.lower[index], limits_.upper[index]);
  }
  position += velocity_;
  fitness_.clip(position);
  const bool is_hopeless = screen != nullptr && best.standing.is_feasible() &&
                           fitness_.repair(position) && screen->rules_out(position, best);
  flew_in_vain_ = !is_hopeless && !evaluate(guide);
}

bool Particle::evaluate(const Point* guide) {
  fitness_.look(Effort::quick, guide, !settings_.published && !best.standing.is_feasible());
  fitness_.evaluate(current_);
  if (settings_.published && !current_.standing.is_feasible()) current_.standing = {};
  if (!is_improvement()) return false;
  best = current_;
  is_checked = fitness_.last_reply().is_proved;
  return true;
}

/// Between equal costs for the leader, the followers' decide (step 2.3 of Algorithm 3.1).
bool Particle::is_improvement() const {
  if (current_.standing < best.standing) return true;
  if (best.standing < current_.standing || !current_.standing.is_feasible()) return false;
  return current_.point != best.point && followers_cost(fitness_.problem(), current_.context) <
                                             followers_cost(fitness_.problem(), best.context);
}

}  // namespace stackelberg::swarm
