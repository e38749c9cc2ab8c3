#include "exact/quadratic_solver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "exact/single_reply.hpp"
#include "reformulation/derivation.hpp"
#include "reformulation/precision.hpp"
#include "reformulation/splitting.hpp"
#include "reformulation/tightening.hpp"

namespace stackelberg::exact {
namespace {

constexpr int rounds_for_first_plan = 2;
constexpr std::int64_t work_for_a_file = 20'000'000;

GapMeasure measure_of(const Quadratic& cost) {
  Player leader;
  leader.cost = cost.linear;
  for (const Monomial& term : cost.products) leader.cost.push_back({term.first, term.value});
  return GapMeasure(leader);
}

}  // namespace

QuadraticSolver::QuadraticSolver(reformulation::Game game, double gap, int threads,
                                 std::uint64_t seed, Limits& limits)
    : game_(std::move(game)),
      simplification_(game_),
      measure_(measure_of(game_.leader.cost)),
      gap_(std::max(gap, tolerance::least_gap)),
      block_gap_(0.9 * gap_),
      threads_(threads) {
  can_prove_ = !reformulation::is_beyond_precision(game_);
  hold_single_reply(game_, limits);
  std::vector<reformulation::Game> games = reformulation::split_into_blocks(game_);
  if (games.size() == 1) std::swap(games.front().leader.cost.constant, game_.leader.cost.constant);
  if (games.size() > 1) block_gap_ /= 4;
  for (reformulation::Game& each : games)
    blocks_.emplace_back(std::move(each), seed, limits).aim_at(block_gap_);
}

void QuadraticSolver::start_from(const Point& point, Limits& limits) {
  for (BlockSolver& block : blocks_) block.start_from(point, limits);
}

Stop QuadraticSolver::search(Patience patience, Limits& limits, double pause) {
  const auto is_due = [&](const BlockSolver& block) {
    if (block.is_closed() || block.is_stuck()) return false;
    return patience != Patience::while_suitable || !block.suits_other_engine();
  };
  for (int round = 0; patience != Patience::first_plan || round < rounds_for_first_plan; ++round) {
    narrow_block_gap();
    if (std::none_of(blocks_.begin(), blocks_.end(), is_due) || is_decided() || limits.reached())
      break;
    for (BlockSolver& block : blocks_) {
      if (!is_due(block) || limits.reached()) continue;
      block.advance(patience != Patience::first_plan, threads_, limits);
      if (block.bound() == infinity) break;
    }
    record(limits);
    if (limits.elapsed() > pause) break;
  }
  return limits.reason();
}

/// Blocks whose costs cancel, with each other or with a constant, need smaller gaps than the whole.
void QuadraticSolver::narrow_block_gap() {
  const auto is_closed = [&](const BlockSolver& block) { return block.is_closed(); };
  if (is_decided() || !std::all_of(blocks_.begin(), blocks_.end(), is_closed)) return;
  const Progress now = progress();
  block_gap_ =
      std::max(tolerance::least_gap, block_gap_ * gap_ / measure_(now.best, now.bound) / 2);
  for (BlockSolver& block : blocks_) block.aim_at(block_gap_);
}

Summary QuadraticSolver::summary() const {
  Summary sum{count(blocks_), count(game_.followers)};
  for (const BlockSolver& block : blocks_) {
    const reformulation::SingleLevel& single = block.single_level();
    sum.choices += single.choices;
    sum.pairs += count(single.pairs);
    sum.removed_products += single.removed_products;
    for (const auto& product : single.products) sum.products += product.is_implied ? 0 : 1;
    for (const auto& square : single.squares) sum.squares += square.is_implied ? 0 : 1;
  }
  return sum;
}

Progress QuadraticSolver::progress_beside(int block, double cost, double bound) const {
  Progress sum{0, game_.leader.cost.constant, game_.leader.cost.constant};
  bool is_empty = false;
  for (int number = 0; number < count(blocks_); ++number) {
    const BlockSolver& each = blocks_[number];
    sum.work += each.nodes();
    sum.best += number == block ? std::min(cost, each.cost()) : each.cost();
    sum.bound += number == block ? std::max(bound, each.bound()) : each.bound();
    is_empty = is_empty || each.bound() == infinity;
  }
  if (is_empty) sum.bound = infinity;
  return sum;
}

bool QuadraticSolver::may_lack_plan() const {
  if (!can_prove_) return true;
  const auto lacks_plan = [](const BlockSolver& block) {
    return !block.is_closed() && !block.has_price_search();
  };
  return !is_decided() && std::any_of(blocks_.begin(), blocks_.end(), lacks_plan);
}

bool QuadraticSolver::is_decided() const {
  const Progress now = progress();
  const auto is_unbounded = [](const BlockSolver& block) { return !block.ray().empty(); };
  return now.bound == infinity || measure_(now.best, now.bound) <= gap_ ||
         (now.best < infinity && std::any_of(blocks_.begin(), blocks_.end(), is_unbounded));
}

std::vector<int> QuadraticSolver::open_blocks() {
  narrow_block_gap();
  std::vector<int> open;
  if (is_decided()) return open;
  for (int number = 0; number < count(blocks_); ++number) {
    if (!blocks_[number].is_closed() && blocks_[number].is_fit_for_other_engine())
      open.push_back(number);
  }
  return open;
}

void QuadraticSolver::record(Limits& limits) {
  limits.report(progress());
  history_.record(clock_.elapsed(), progress());
}

Point QuadraticSolver::assemble(const Point& (BlockSolver::*part)() const) const {
  Point whole(game_.variable_count());
  for (const BlockSolver& block : blocks_) {
    const Point& own = (block.*part)();
    for (int variable = 0; variable < count(own); ++variable)
      whole[block.game().source[variable]] = own[variable];
  }
  return whole;
}

ReformulatedOutcome QuadraticSolver::conclude(Stop stop, Limits& limits) {
  for (BlockSolver& block : blocks_) block.polish(limits);
  Progress now = progress();
  if (!can_prove_) now.bound = -infinity;
  ReformulatedOutcome outcome;
  outcome.summary = summary();
  outcome.rests_on_claim =
      std::any_of(blocks_.begin(), blocks_.end(),
                  [](const BlockSolver& block) { return block.rests_on_claim(); });
  outcome.stop = stop;
  outcome.work = now.work;
  outcome.bound = now.bound;
  outcome.history = history_.close(clock_.elapsed(), now);
  if (now.bound == infinity) outcome.status = Status::infeasible;
  if (now.best == infinity) return outcome;
  outcome.point = assemble(&BlockSolver::point);
  simplification_.restore(outcome.point);
  if (can_prove_ && now.bound == -infinity && is_decided()) {
    outcome.status = Status::unbounded;
    outcome.ray = assemble(&BlockSolver::ray);
    return outcome;
  }
  outcome.cost = now.best;
  outcome.gap = measure_(now.best, now.bound);
  outcome.status = outcome.gap <= gap_ ? Status::optimal : Status::feasible;
  return outcome;
}

reformulation::SingleLevel single_level_of(reformulation::Game game, Limits& limits) {
  const reformulation::Simplification simplification(game);
  const reformulation::Menus menus(game, limits);
  const reformulation::SingleLevel derived =
      reformulation::derive(game, menus, reformulation::Strength::full);
  reformulation::SingleLevel tightened = derived;
  return reformulation::tighten(tightened, {infinity, work_for_a_file}, limits) ? tightened
                                                                                : derived;
}

}  // namespace stackelberg::exact
