// Narrows the integer variables of a node: by what the rows imply, and by their reduced costs.
#pragma once

#include <optional>
#include <vector>

#include "reformulation/propagation.hpp"
#include "tree/incumbent.hpp"
#include "tree/relaxation.hpp"

namespace stackelberg::tree {

class Fixings {
 public:
  Fixings(const Problem& problem, Relaxation& relaxation, Incumbent& incumbent);
  Fixings(const Fixings&) = delete;
  Fixings& operator=(const Fixings&) = delete;
  ~Fixings() = default;

  /// Before the node is solved. False if it is empty.
  bool propagate();
  /// At the node's optimum, which stays optimal.
  void use_reduced_costs();

 private:
  bool is_due();
  void narrow(int variable, Interval range);

  const Problem& problem_;
  Relaxation& relaxation_;
  Incumbent& incumbent_;
  std::vector<int> integers_;
  reformulation::SingleLevel rows_;
  std::optional<reformulation::Propagator> propagator_;  ///< Built when first needed.
  reformulation::Box box_;
  std::int64_t calls_ = 0;
  std::int64_t tries_ = 0;
  std::int64_t successes_ = 0;
};

}  // namespace stackelberg::tree
