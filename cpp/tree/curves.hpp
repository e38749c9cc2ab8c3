// The squares and products of a single-level problem at a node: rows that bring the relaxation
// nearer to them, and boxes to split where rows do not suffice.
#pragma once

#include <vector>

#include "reformulation/envelopes.hpp"
#include "tree/relaxation.hpp"

namespace stackelberg::tree {

class Curves {
 public:
  Curves(const reformulation::SingleLevel& single, Relaxation& relaxation);

  /// What the relaxation gains by lying below the squares, as far as its duals tell.
  double shortfall() const;
  /// What it gains in cost by missing the products.
  double gain_from_products() const;
  bool meets_squares(double allowed_shortfall) const;
  bool meets_products() const;

  /// A huge price times the error in a quantity would pass for revenue. This puts the values of a
  /// problem with products on the decimals that they stand for, and returns what the rest may gain.
  double remove_errors(Point& point) const;

  /// Each is true if it has added a row. Tangents are for the squares that make up most of it.
  bool add_tangents(double shortfall);
  bool add_envelopes(const reformulation::Box& box, const std::vector<double>& units);
  /// Holds each factor, or each partner, at its value in a point, which makes its products linear.
  void fix_factors(const Point& point, bool takes_partners);

  /// Splits a range of the product that is missed most. `unknown` if none can be split any more.
  Finding split(const reformulation::Box& box, Branching& children) const;

 private:
  double miss(int column, int factor, int partner) const;
  double weight(int column) const;
  double harm(const reformulation::Product& product) const;
  double share_left(int column, const reformulation::Box& box) const;
  void propose_tangents(const reformulation::Product& square);
  bool add_if_broken(const reformulation::Inequality& row, double least);

  const reformulation::SingleLevel& single_;
  Relaxation& relaxation_;
  std::vector<double> costs_;
  std::vector<bool> is_in_row_;  ///< By column: whether an essential row has it.
  std::vector<double> reaches_;  ///< By square: the farthest tangent that a ray has asked for.
  std::vector<reformulation::Inequality> rows_;
};

}  // namespace stackelberg::tree
