// The exact method for a leader whose binaries work against its followers.
//
// Continuous followers are dualised, which leaves one mixed-integer program. Any others, and those
// with followers of their own, are met by cuts from their replies.
#pragma once

#include <cstdint>
#include <optional>

#include "exact/replier.hpp"

namespace stackelberg::exact {

/// How a problem was restated.
enum class Route : std::uint8_t { as_written, dualised, reply_cuts, strong_duality };

struct RoutedOutcome : Outcome {
  Route route = Route::as_written;
};

/// A problem as a game, without the ways in which it happens to be written.
struct PlainGame {
  reformulation::Game game;
  reformulation::Simplification simplification;

  /// None unless the problem has degree two at most, followers, and a leader who has an integer
  /// to choose, or has decided and waits for a reply that takes a search.
  static std::optional<PlainGame> of(const Problem& problem);
};

/// None if the players are not opposed, or neither route applies.
std::optional<RoutedOutcome> solve_opposed(const Problem& problem, const PlainGame& plain,
                                           const tree::SearchOptions& options,
                                           const NestedSolver& solve, Limits& limits);

}  // namespace stackelberg::exact
