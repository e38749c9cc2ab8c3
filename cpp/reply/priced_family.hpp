// A family that is linear once the other players' variables, its prices, are put in.
//
// Its head is judged by its step w, as in reply/deviation.hpp. But the best price leaves a follower
// exactly indifferent, so the last digits of a price must not decide. If price k may be off by e_k,
// and moves the head's cost coefficients at the rates h_k, the head deviates only if some step has
//
//   c.w + sum_k e_k |h_k.w| < 0,
//
// which by duality means that no such prices make the point a best reply. That is a linear problem
// again. Where a price multiplies a variable in a row, h_k has that rate times the row's
// multiplier.
#pragma once

#include <optional>
#include <vector>

#include "problem/straightening.hpp"
#include "reply/deviation.hpp"

namespace stackelberg {

class PricedFamily {
 public:
  /// None if the family is curved, or has followers and prices in more than its head's cost, or if
  /// an integer variable is fractional at the point. The family must outlive the result.
  static std::optional<PricedFamily> of(const Problem& family, const Point& point);

  /// `errors` are by variable of the family.
  Deviation deviation(const Point& point, const std::vector<double>& errors,
                      const FamilySolver& solve, Limits& limits) const;

 private:
  explicit PricedFamily(const Problem& family) : family_(family), straightener_(family) {}

  void keep_slacks(const Point& point);
  Formula lagrangian(const Point& point, Limits& limits) const;
  Problem with_doubtful_prices(const Point& point, const std::vector<double>& errors,
                               Limits& limits) const;

  const Problem& family_;
  Straightener straightener_;
  Problem linear_;
};

}  // namespace stackelberg
