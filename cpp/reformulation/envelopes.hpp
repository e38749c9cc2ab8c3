// Linear rows that pairs, squares and products imply within a box.
//
//     a pair:     m / (most m) + slack / (most slack) <= 1
//     a product:  (u - a bound of u) (v - a bound of v) has a known sign (McCormick 1976)
//     a square:   it lies above its tangents and below its secant
#pragma once

#include <vector>

#include "problem/interval.hpp"
#include "reformulation/single_level.hpp"

namespace stackelberg::reformulation {

/// The range of each column, and then of each row.
using Box = std::vector<Interval>;

/// terms.x <= upper
struct Inequality {
  SparseVector terms;
  double upper;
};

Box box_of(const SingleLevel& single);
double most_slack(const Side& side, const Box& box);

/// A bound that is huge in its `units` gives no row, since that would only do the numbers harm.
class Envelopes {
 public:
  Envelopes(const SingleLevel& single, const Box& box, const std::vector<double>& units)
      : single_(single), box_(box), units_(units) {}

  void add(const Pair& pair, std::vector<Inequality>& rows) const;
  void add(const Product& product, std::vector<Inequality>& rows) const;
  void add(const Square& square, std::vector<Inequality>& rows) const;

 private:
  bool is_moderate(int variable, double size) const;

  const SingleLevel& single_;
  const Box& box_;
  const std::vector<double>& units_;
};

Inequality tangent(int column, int base, double at);

}  // namespace stackelberg::reformulation
