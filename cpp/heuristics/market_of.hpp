// A game of price takers, restated in the leader's variables alone.
#pragma once

#include "heuristics/market.hpp"
#include "reformulation/menus.hpp"

namespace stackelberg::heuristics {

/// A follower whose undominated replies are known starts with all of them, and needs no oracle.
Market market_of(const reformulation::Game& game, const reformulation::Menus& menus);

/// The leader's rows and bounds. A missing bound is put where a price outweighs all other costs,
/// which limits only the search for plans.
lp::LinearProgram search_region(const reformulation::Game& game, const Market& market);

}  // namespace stackelberg::heuristics
