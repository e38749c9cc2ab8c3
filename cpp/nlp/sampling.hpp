// Where a search puts its samples in a program's box, which may be endless.
#pragma once

#include <vector>

#include "base/random.hpp"
#include "nlp/program.hpp"

namespace stackelberg::nlp {

/// The value at a share of a variable's range. The ends get a little extra, since minima like them.
/// An endless or very wide range is sampled at all scales around the centre.
double quantile(const Program& program, int variable, double centre, double share);

/// The width of the part of a variable's range in which most quantiles lie.
double sampled_width(const Program& program, int variable, double centre);

/// Sets the samples' points. `order` is a permutation of their places, and is left shuffled.
void draw_latin_hypercube(const Program& program, const Vector& centre, Random& random,
                          std::vector<int>& order, std::vector<Sample>& samples);

}  // namespace stackelberg::nlp
