// The exact method for quadratic problems (reformulation/game.hpp). The game is simplified and
// split into blocks, which take turns until their gaps together are small enough.
#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "exact/block_solver.hpp"
#include "problem/outcome.hpp"
#include "reformulation/simplification.hpp"

namespace stackelberg::exact {

/// How far the native engine goes with a block.
enum class Patience : std::uint8_t {
  first_plan,      ///< Only as far as is useful to another engine: a plan, and derived bounds.
  while_suitable,  ///< Until another engine would do better.
  to_the_end,
};

/// What was derived, for the user's eyes.
struct Summary {
  int blocks = 0;
  int followers = 0;  ///< After splitting.
  int choices = 0;
  int pairs = 0;
  int removed_products = 0;
  int products = 0;
  int squares = 0;
};

struct ReformulatedOutcome : Outcome {
  Summary summary;
  bool rests_on_claim = false;  ///< Another engine gave a part of the bound.
};

class QuadraticSolver {
 public:
  QuadraticSolver(reformulation::Game game, double gap, int threads, std::uint64_t seed,
                  Limits& limits);

  /// Takes an equilibrium.
  void start_from(const Point& point, Limits& limits);
  /// May be called again, to go on. It begins no further round after `pause` seconds.
  Stop search(Patience patience, Limits& limits, double pause = infinity);
  /// Whether another kind of search might well find a better plan.
  bool may_lack_plan() const;
  /// The blocks that keep the gap open, and that another engine may take.
  std::vector<int> open_blocks();
  BlockSolver& block(int number) { return blocks_.at(number); }
  int variable_count() const { return game_.variable_count(); }
  /// Of the whole, while another engine has come this far with one block.
  Progress progress_beside(int block, double cost, double bound) const;
  /// The gap that a block must reach for the whole to reach its own.
  double block_gap() const { return block_gap_; }
  bool is_decided() const;
  ReformulatedOutcome conclude(Stop stop, Limits& limits);

 private:
  Progress progress() const { return progress_beside(-1, infinity, -infinity); }
  Summary summary() const;
  void narrow_block_gap();
  void record(Limits& limits);
  Point assemble(const Point& (BlockSolver::*part)() const) const;

  reformulation::Game game_;
  reformulation::Simplification simplification_;
  GapMeasure measure_;
  double gap_;
  double block_gap_;
  int threads_;
  bool can_prove_ = true;
  std::deque<BlockSolver> blocks_;
  Limits clock_;
  History history_;
};

/// The whole problem as one, with bounds that lose no equilibrium.
reformulation::SingleLevel single_level_of(reformulation::Game game, Limits& limits);

}  // namespace stackelberg::exact
