// A price taker's choice as binaries, with each product of a binary and a price made linear.
//
// A *share* is a price x times a sum u of binaries z_r of which at most one is 1. If x lies in
// [l_r, h_r] when z_r = 1, then  sum l_r z_r <= share <= sum h_r z_r,  and the same holds for what
// the shares leave of x, over the other cases. At whole numbers these rows make the share exact.
//
// A menu has a binary for each reply, and replies with the same slopes in a price have one share of
// it. The chosen reply's cost is at most each reply's (Bui, Gendron and Carvalho 2022).
//
// Whole arcs have a flow, which is binary where there is a price, and potentials that no arc
// undercuts. The flow's cost is the difference of the potentials at its ends (Labbé, Marcotte and
// Savard 1998). Some path is among the leader's favourite replies, so whole flows lose nothing.
#pragma once

#include <vector>

#include "reformulation/menu.hpp"
#include "reformulation/single_level.hpp"
#include "reformulation/trip.hpp"

namespace stackelberg::reformulation {

/// Both return the follower's part of the leader's cost, in the columns.
Quadratic add_menu(const Game& game, const Agent& follower, const Menu& menu, SingleLevel& level);
Quadratic add_whole_arcs(const Game& game, const Agent& follower, const Trip& trip,
                         const std::vector<double>& headroom, SingleLevel& level);

}  // namespace stackelberg::reformulation
