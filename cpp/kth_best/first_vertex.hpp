// The cheapest vertex of a polyhedron, where a ranking starts.
#pragma once

#include <cstdint>

#include "kth_best/dictionary.hpp"

namespace stackelberg::kth_best {

enum class Region : std::uint8_t {
  ranked,       ///< It has a cheapest vertex.
  empty,        ///< It has no point.
  unbounded,    ///< The cost falls without limit.
  no_vertices,  ///< It contains a whole line.
  unknown,      ///< The limits or numerical trouble came first.
};

/// Solves the LP, and slides along its optimal face until no non-basic variable is between bounds.
Region find_first_vertex(lp::Simplex& simplex, Limits& limits);

/// The bounds at which the non-basic variables stand.
TightSet tight_set_of(const lp::Simplex& simplex);

}  // namespace stackelberg::kth_best
