// Removes the leader's products with what every equilibrium makes zero.
//
// A follower's variable times its stationarity row is zero, and so is a multiplier times its slack.
// For rows g_i = sum a_ij y_j + h_i(x), the mix of these with weights p_j and q_i is
//
//     sum p_j (y_j df/dy_j - bound payment_j) + sum q_i (m_i h_i - row payment_i)
//         + sum (q_i - p_j) a_ij y_j m_i.
//
// With all weights equal it is strong duality. Otherwise the last sum can cancel dual prices times
// quantities, which fixes the weights of a connected set of rows up to a common shift. That shift
// is chosen to cancel all products of as many of the leader's variables as it can.
#pragma once

#include <optional>
#include <vector>

#include "reformulation/conditions.hpp"

namespace stackelberg::reformulation {

/// The follower's duality gap. None if that is not quadratic.
std::optional<Quadratic> duality_gap(const Conditions& conditions);

/// A formula with the same value wherever the conditions hold. `is_leaders` is by column.
Quadratic with_products_cancelled(const Quadratic& formula,
                                  const std::vector<Conditions>& followers,
                                  const std::vector<bool>& is_leaders);

}  // namespace stackelberg::reformulation
