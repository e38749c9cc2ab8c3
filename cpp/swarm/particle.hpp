// A leader's decision in flight (Han 2016, formulas 3.2 and 3.3):
//
//     v <- w v + c1 r1 (own best - x) + c2 r2 (swarm's best - x),  within the velocity limits,
//     x <- x + v,  within the bounds.
#pragma once

#include "swarm/fitness.hpp"
#include "swarm/options.hpp"

namespace stackelberg::swarm {

struct VelocityLimits {
  nlp::Vector lower;
  nlp::Vector upper;
};

class Particle {
 public:
  Particle(Fitness fitness, Random random, const Settings& settings, const VelocityLimits& limits);

  /// Forgets its best, and evaluates the new position.
  void start(const Point& point, const Point* guide);
  void fly(const nlp::Vector& attractor, double inertia, const Point* guide);

  Fitness& fitness() { return fitness_; }

  nlp::Sample best;
  bool is_checked = false;  ///< Its best has a proved reply, or has had a second look.

 private:
  void evaluate(const Point* guide);
  bool is_improvement() const;

  Fitness fitness_;
  const Settings& settings_;
  const VelocityLimits& limits_;
  nlp::Sample current_;
  nlp::Vector velocity_;
};

}  // namespace stackelberg::swarm
