// How far a node's bound would rise if one more of the followers' inequalities were held tight.
#pragma once

#include "tree/node.hpp"
#include "tree/relaxation.hpp"

namespace stackelberg::tree {

/// Its answers are lower bounds. The relaxation must stand at an optimum, and is left there.
class Probe {
 public:
  explicit Probe(Relaxation& relaxation) : relaxation_(relaxation) {}

  /// Call after each solve of the relaxation.
  void reset();

  /// Full probes close most of the children that they try in a dense follower, and hardly any in
  /// one made of loosely tied parts. There they are given up, and tried again now and then.
  bool pays() const { return credit_ > 0; }
  void record_attempt(bool has_closed_child);

  /// From one dual ratio test.
  double first_step(const Side& side) {
    return relaxation_.simplex().penalty(side.variable, side.bound);
  }
  /// From the dual simplex, which stops once the rise is `enough`.
  double full_rise(const Side& side, double enough, Limits& limits);

 private:
  Relaxation& relaxation_;
  lp::Simplex::Snapshot optimum_;
  bool is_saved_ = false;
  double credit_ = 20;  ///< In attempts.
};

}  // namespace stackelberg::tree
