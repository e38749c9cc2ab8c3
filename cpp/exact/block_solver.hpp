// One block of a quadratic problem, from its game to its proof.
#pragma once

#include <cstdint>
#include <optional>

#include "heuristics/pattern_search.hpp"
#include "heuristics/price_search.hpp"
#include "reformulation/derivation.hpp"
#include "tree/search.hpp"

namespace stackelberg::exact {

/// What another engine says of a block's single-level problem, below the cutoff that it was given.
struct Claim {
  Point solution;  ///< Empty if it has none.
  double bound = -infinity;
};

class BlockSolver {
 public:
  BlockSolver(reformulation::Game game, std::uint64_t seed, Limits& limits);
  BlockSolver(const BlockSolver&) = delete;
  BlockSolver& operator=(const BlockSolver&) = delete;
  ~BlockSolver() = default;

  /// Takes an equilibrium of the whole problem.
  void start_from(const Point& whole, Limits& limits);
  /// Sets the gap, which may only narrow.
  void aim_at(double gap);
  /// Does the next round of work. Each is about twice as long as the last.
  void advance(bool may_branch, int threads, Limits& limits);
  /// Makes the claim's point exact, and takes its bound unless a plan refutes that.
  void accept(const Claim& claim, Limits& limits);
  /// Frees the plan from the errors that tangents and derived bounds leave in it.
  void polish(Limits& limits);

  const reformulation::Game& game() const { return game_; }
  const reformulation::SingleLevel& single_level() const { return tightened_; }
  /// In the game's variables. The ray is empty unless the block is unbounded.
  const Point& point() const { return point_; }
  const Point& ray() const { return ray_; }
  double cost() const { return cost_; }
  double bound() const { return ray_.empty() ? std::min(bound_, cost_) : -infinity; }
  double cutoff() const;
  bool is_closed() const { return bound_ >= cutoff() || !ray_.empty(); }
  /// More rounds would not raise the bound.
  bool is_stuck() const { return is_stuck_; }
  /// SCIP has been seen to claim a bound where the relaxation has none, and the cost has none
  /// either.
  bool is_fit_for_other_engine() const { return has_bounded_root_; }
  /// General cuts, or spatial branching in many dimensions, would now do better.
  bool suits_other_engine() const;
  bool rests_on_claim() const { return bound_ == claimed_bound_; }
  bool has_price_search() const { return prices_.has_value(); }
  std::int64_t nodes() const { return nodes_; }

 private:
  void look_for_plans(std::int64_t work, Limits& limits);
  void look_for_prices(std::int64_t work, Limits& limits);
  void tighten(std::int64_t work, Limits& limits);
  reformulation::SingleLevel strengthened(const reformulation::SingleLevel& lean, double cutoff,
                                          Limits& limits) const;
  void search(int threads, std::int64_t work, Limits& limits);
  /// Takes a solution of the single-level problem.
  void offer(const tree::Candidate& candidate);
  void offer(const Point& solution);
  void drop_refuted_claim();
  double usual_allowance(double cost) const;
  heuristics::PatternSearch& patterns();

  reformulation::Game game_;
  std::uint64_t seed_;
  reformulation::Menus menus_;
  reformulation::SingleLevel written_;    ///< With the model's own bounds.
  reformulation::SingleLevel derived_;    ///< It has all equilibria below the prices' caps.
  reformulation::SingleLevel tightened_;  ///< It has all that are cheaper than `tightened_below_`.
  double tightened_below_ = infinity;
  std::optional<heuristics::PatternSearch> patterns_;
  std::optional<heuristics::PriceSearch> prices_;
  std::optional<tree::Search> search_;
  reformulation::Strength strength_ = reformulation::Strength::lean;
  bool has_bounded_root_ = false;
  bool is_tightening_ = true;
  double gap_ = default_gap;
  int round_ = 0;
  bool is_stuck_ = false;
  std::int64_t nodes_ = 0;

  Point solution_;
  Point point_;
  Point ray_;
  double cost_ = infinity;
  double bound_ = -infinity;
  double own_bound_ = -infinity;
  double claimed_bound_ = unknown;
};

}  // namespace stackelberg::exact
