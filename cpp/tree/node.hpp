// A node of the search tree is the list of decisions that lead to it from the root.
#pragma once

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "lp/simplex.hpp"
#include "reply/linear_follower.hpp"

namespace stackelberg::tree {

/// A row `terms.x <= upper` that holds in one subtree. In reply_region.hpp's terms, a crossed facet
/// is `strict`, or `beyond` if it could be moved on to the next whole number.
struct Cut {
  enum class Role : std::uint8_t { plain, strict, beyond, cost };

  SparseVector terms;
  double upper = 0;
  Role role = Role::plain;
  std::uint64_t region = 0;  ///< Tells the regions that cuts come from apart.
};

struct Decision {
  enum class Kind : std::uint8_t {
    at_least,  ///< Variable or row `index` is at least `value`.
    at_most,
    waive,  ///< The side with the key `index` is not tight, so it has no multiplier.
    add_cut,
  };

  Kind kind = Kind::waive;
  bool is_implied = false;  ///< It follows from the others, for points that beat the cutoff.
  int index = 0;
  double value = 0;
  std::shared_ptr<const Cut> cut;

  static Decision at_least(int variable, double value) {
    return {Kind::at_least, false, variable, value, nullptr};
  }
  static Decision at_most(int variable, double value) {
    return {Kind::at_most, false, variable, value, nullptr};
  }
  static Decision tighten(const Side& side) {
    return side.is_upper ? at_least(side.variable, side.bound) : at_most(side.variable, side.bound);
  }
  static Decision waive(const Side& side) { return {Kind::waive, false, side.key(), 0, nullptr}; }
  static Decision add(Cut cut) {
    return {Kind::add_cut, false, 0, 0, std::make_shared<const Cut>(std::move(cut))};
  }
  Decision as_implied() const { return {kind, true, index, value, cut}; }
};

using Decisions = std::vector<Decision>;
/// The children of a node, the most promising first. Together they hold all its equilibria.
using Branching = std::vector<Decisions>;

/// What a look at the relaxation's optimum shows.
enum class Finding : std::uint8_t {
  equilibrium,
  branching,  ///< The point is no equilibrium, and the children cut it off.
  empty,      ///< The node holds no equilibrium worth having.
  boundary,   ///< The point is too near a strict row to be cut off.
  unknown,    ///< A limit or numerical trouble.
};

struct Node {
  double bound = -infinity;
  Decisions decisions;
  lp::Basis basis;  ///< A warm start, or empty.
  bool is_root = false;
  int delay = 0;  ///< Among equal bounds, a node with more of this waits.

  std::size_t bytes() const {
    return sizeof(Node) + decisions.capacity() * sizeof(Decision) + basis.capacity();
  }
};

}  // namespace stackelberg::tree
