// A leader's decision in flight (Han 2016, formulas 3.2 and 3.3):
//
//     v <- w v + c1 r1 (own best - x) + c2 r2 (swarm's best - x),  within the velocity limits,
//     x <- x + v,  within the bounds.
#pragma once

#include "heuristics/fitness.hpp"
#include "swarm/options.hpp"
#include "swarm/screen.hpp"

namespace stackelberg::swarm {

struct VelocityLimits {
  nlp::Vector lower;
  nlp::Vector upper;
};

class Particle {
 public:
  Particle(heuristics::Fitness fitness, Random random, const Settings& settings,
           const VelocityLimits& limits);

  /// Forgets its best, and evaluates the new position.
  void start(const Point& point, const Point* guide);
  /// With a screen, a position that it rules out is not evaluated.
  void fly(const nlp::Vector& attractor, double inertia, const Point* guide, const Screen* screen);

  heuristics::Fitness& fitness() { return fitness_; }
  const nlp::Vector& position() const { return current_.point; }
  /// Whether its last flight passed the screen, only to be no improvement.
  bool flew_in_vain() const { return flew_in_vain_; }

  nlp::Sample best;
  bool is_checked = false;  ///< Its best has a proved reply, or has had a second look.

 private:
  /// True if it is the new best.
  bool evaluate(const Point* guide);
  bool is_improvement() const;

  heuristics::Fitness fitness_;
  const Settings& settings_;
  const VelocityLimits& limits_;
  nlp::Sample current_;
  nlp::Vector velocity_;
  bool flew_in_vain_ = false;
};

}  // namespace stackelberg::swarm
