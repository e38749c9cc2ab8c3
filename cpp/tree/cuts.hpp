// Cuts for an opposed leader (reformulation/opposition.hpp). Each is a lower bound on its stake
// that a feasible reply gives at every decision, with what is lost of that reply as switches close.
//
// A *literal* is one of the two values of a binary, and its *level* says how far the binary has it.
#pragma once

#include <optional>
#include <vector>

#include "base/sparse.hpp"
#include "base/tolerances.hpp"

namespace stackelberg::tree {

/// `place` is the binary's among the leader's variables.
inline int literal_of(int place, bool is_upper) { return 2 * place + (is_upper ? 1 : 0); }
inline int place_of(int literal) { return literal / 2; }
inline bool is_upper(int literal) { return literal % 2 == 1; }
inline int opposite(int literal) { return literal ^ 1; }

/// By literal, from 0 to 1.
using Levels = std::vector<double>;

/// stake >= value - (the sum of loss * level). A loss is positive, and may be infinite. An infinite
/// value says that there is no equilibrium unless one of the literals holds.
struct StakeBound {
  double value = -infinity;
  SparseVector losses;  ///< By literal, which may occur more than once.
};

class Separator {
 public:
  Separator() = default;
  Separator(const Separator&) = delete;
  Separator& operator=(const Separator&) = delete;
  virtual ~Separator() = default;

  /// The bound that is highest at these levels, as far as it can tell, if no loss takes it below
  /// `floor`.
  virtual std::optional<StakeBound> highest(const Levels& levels, double floor) = 0;
};

}  // namespace stackelberg::tree
