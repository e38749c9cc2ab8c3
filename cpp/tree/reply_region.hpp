// A family's reply as an affine function r(t) of the variables t outside it.
//
// Fix the reply's integer part, hold tight the inequalities that keep the bottom players at their
// optimum, and minimise the head's cost. The optimal basis gives r(t), which the head can have
// wherever that basis stays feasible: on a polyhedron R. So at every equilibrium
//
//     t breaks a facet of R, strictly,   or   the head's cost is at most that of r(t).
//
// If the head's problem is unbounded, it is so throughout R, and only the first is possible.
// Bottom players with integer variables need more inequalities (integer_bottoms.hpp).
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lp/simplex.hpp"
#include "problem/family.hpp"
#include "tree/incumbent.hpp"
#include "tree/integer_bottoms.hpp"
#include "tree/node.hpp"

namespace stackelberg::tree {

/// Over the variables of the whole problem.
struct ReplyRegion {
  std::uint64_t key = 0;
  std::vector<Cut> facets;
  std::optional<Cut> cost;
  /// The head plainly gains all over it, and on its facets too (centred_region.hpp).
  bool has_room = false;
};

class RegionFinder {
 public:
  RegionFinder(const Problem& whole, const Family& family);

  /// Around the family's present outside values. None on numerical trouble or at a limit.
  std::optional<ReplyRegion> find(const Candidate& reply, Limits& limits);
  /// The LP of the reply's face at its optimum, from this basis, if that costs less than `enough`.
  lp::Simplex* best_on_face(const Candidate& reply, lp::Basis& basis, double enough,
                            Limits& limits);

 private:
  void hold(const Candidate& reply);
  bool hold_integer_bottoms(const Candidate& reply, Limits& limits);
  void lean_inwards(Limits& limits);
  void measure_slopes();
  void add_facets(int variable, std::vector<Cut>& facets) const;
  Cut cost_cut() const;
  /// `sign` times the variable's value under r(t) is at most `sign` times `bound`.
  Cut affine_cut(const SparseVector& slopes, double value, double bound, double sign) const;
  std::uint64_t key() const;

  const Problem& whole_;
  const Family& family_;
  IntegerBottoms integer_bottoms_;
  std::vector<Cut> outside_bounds_;  ///< Those within which they are known to stay content.
  std::uint64_t added_rows_key_ = 0;
  lp::Simplex simplex_;
  std::vector<SparseVector> slopes_;  ///< Of each variable and row, in each outside variable.
  std::vector<double> rates_;
};

}  // namespace stackelberg::tree
