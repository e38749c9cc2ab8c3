// The LP of a master problem: the cheapest mix of each set's columns, and values of the loose
// variables, that meets the linking rows.
#pragma once

#include <vector>

#include "decomposition/block.hpp"
#include "decomposition/structure.hpp"

namespace stackelberg::decomposition {

struct Member {
  int set;
  Column* column;
  double weight = 0;
};

/// The linking rows and the loose variables.
struct Links {
  const Problem& problem;
  const Structure& structure;
  const std::vector<SparseVector>& terms;  ///< By variable.
  std::vector<double> costs;               ///< The leader's, by variable.
};

struct Mix {
  lp::Status status = lp::Status::failed;
  Prices prices;  ///< The duals or, if infeasible, the Farkas weights.
  double cost = infinity;
  std::vector<double> loose_values;
};

/// Each solve starts from the basis of the last, whose positions the columns keep.
class Mixer {
 public:
  explicit Mixer(const Links& links);

  /// Sets the members' weights at an optimum. `used` is what others take of each link, or empty.
  Mix solve(std::vector<Member>& members, int sets, const std::vector<double>& used,
            Limits& limits);

 private:
  lp::LinearProgram describe(const std::vector<Member>& members, int sets,
                             const std::vector<double>& used) const;
  Prices prices_of(const lp::Simplex& simplex, bool is_feasible) const;

  const Links& links_;
  lp::Basis other_positions_;  ///< Of the loose variables and the rows.
};

}  // namespace stackelberg::decomposition
