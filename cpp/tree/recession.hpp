// What a node does far away, where products have no envelopes.
//
// An LP that pushes a factor as far as it goes finds either a bound for it or a half-line. Along a
// half-line each product is a parabola, so it is easy to tell whether the cost falls for ever.
#pragma once

#include "reformulation/envelopes.hpp"
#include "tree/incumbent.hpp"
#include "tree/relaxation.hpp"

namespace stackelberg::tree {

/// Tighter bounds on factors and partners: for all ends if the relaxation is unbounded, and
/// otherwise for those that are infinite in the box.
Decisions missing_bounds(const reformulation::SingleLevel& single, const Relaxation& relaxation,
                         const reformulation::Box& box, Limits& limits);

/// An unbounded simplex's half-line, if it keeps to the rows while the true cost falls for ever.
/// Otherwise the candidate's ray is empty.
Candidate proved_half_line(const reformulation::SingleLevel& single, const Relaxation& relaxation,
                           const lp::Simplex& simplex);

/// A pattern must be held. The candidate's ray is empty if no such half-line is found.
Candidate endless_descent(const reformulation::SingleLevel& single, const Relaxation& relaxation,
                          Limits& limits);

}  // namespace stackelberg::tree
