// What probes have shown of the rise in a node's bound if each of the bottom level's sides were
// tight. A side that would close the node is waived.
#pragma once

#include <vector>

#include "reply/bottom_level.hpp"
#include "tree/incumbent.hpp"
#include "tree/probe.hpp"
#include "tree/relaxation.hpp"

namespace stackelberg::tree {

class SideRises {
 public:
  SideRises(BottomLevel& level, Relaxation& relaxation, Incumbent& incumbent);

  /// Call after each solve of the relaxation.
  void reset();
  bool pays() const { return probe_.pays(); }
  /// A lower bound.
  double of(int side) const { return rises_[side].amount; }
  /// The rise that would close the node.
  double allowed() const { return incumbent_.cutoff() - relaxation_.bound(); }

  void probe_follower(int follower, Limits& limits);
  /// Takes a first step on each that has had none. True if any has been waived.
  bool probe_briefly(const std::vector<int>& sides);
  void probe_fully(int side, Limits& limits);
  bool waive_if_costly(int side);

 private:
  struct Rise {
    double amount = 0;
    bool has_first_step = false;
    bool is_full = false;
  };

  void take_first_step(int side);

  BottomLevel& level_;
  Relaxation& relaxation_;
  Incumbent& incumbent_;
  Probe probe_;
  std::vector<Rise> rises_;
};

}  // namespace stackelberg::tree
