#include "exact/block_solver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "heuristics/exact_point.hpp"
#include "problem/formula.hpp"
#include "reformulation/tightening.hpp"
#include "tree/pattern.hpp"

namespace stackelberg::exact {
namespace {

using reformulation::SingleLevel;
using reformulation::Strength;

/// Work is counted as pivots times rows, of which some ten million take a second.
constexpr std::int64_t first_work = 200'000;
constexpr std::int64_t longest_round = 5'000'000;
constexpr int most_restarts = 5;
constexpr double worthwhile_share = 0.15;
constexpr int rounds_before_other_engine = 6;
constexpr int most_native_factors = 12;
constexpr int promising_boost = 5;

/// In small units a product's column can hide what its row, as written, shows.
bool meets_leader_rows(const reformulation::Game& game, const Point& point) {
  return std::all_of(game.leader.rows.begin(), game.leader.rows.end(), [&](const auto& row) {
    if (row.body.is_linear()) return true;
    double size = 1;
    for (const auto& [variable, value] : row.body.linear) size += std::abs(value * point[variable]);
    for (const auto& [first, second, value] : row.body.products)
      size += std::abs(value * point[first] * point[second]);
    const double value = row.body.at(point);
    return std::max(row.lower - value, value - row.upper) <= tolerance::feasibility / 2 * size;
  });
}

}  // namespace

BlockSolver::BlockSolver(reformulation::Game game, std::uint64_t seed, Limits& limits)
    : game_(std::move(game)),
      seed_(seed),
      menus_(game_, limits),
      written_(derive(game_, menus_, Strength::lean)),
      derived_(written_) {
  if (heuristics::PriceSearch::applies(game_, menus_)) prices_.emplace(game_, menus_, seed);
  Limits none;
  if (!reformulation::tighten(derived_, {}, none)) bound_ = infinity;
  tightened_ = derived_;
}

void BlockSolver::aim_at(double gap) {
  if (gap == gap_) return;
  gap_ = gap;
  // What was given up for a wider gap has to be looked at again.
  search_.reset();
  tightened_ = derived_;
  tightened_below_ = infinity;
  round_ = 0;
  is_stuck_ = false;
  is_tightening_ = true;
  has_bounded_root_ = false;
  strength_ = Strength::lean;
}

double BlockSolver::cutoff() const {
  return cost_ < infinity ? cost_ - GapMeasure(derived_.program.leader()).allowance(cost_, gap_)
                          : infinity;
}

double BlockSolver::usual_allowance(double cost) const {
  return GapMeasure(derived_.program.leader()).allowance(cost, default_gap);
}

void BlockSolver::advance(bool may_branch, int threads, Limits& limits) {
  const std::int64_t work = std::min(longest_round, first_work << std::min(round_, 20));
  const bool is_early = round_ <= rounds_before_other_engine || cost_ == infinity;
  if (round_ > 0 || !may_branch || prices_) look_for_plans(is_early ? work / 3 : work / 8, limits);
  if (round_ > 0 && is_tightening_ && !is_closed()) tighten(work, limits);
  if (may_branch && !is_closed()) search(round_ > 0 ? threads : 1, work, limits);
  ++round_;
}

heuristics::PatternSearch& BlockSolver::patterns() {
  return patterns_ ? *patterns_ : patterns_.emplace(derived_, seed_);
}

void BlockSolver::look_for_prices(std::int64_t work, Limits& limits) {
  if (cost_ < infinity && prices_->cost() - cost_ > cost_ - cutoff())
    prices_->adopt(point_, limits);
  prices_->run(round_ > 1 && prices_->is_promising() ? promising_boost * work : work, limits);
  if (prices_->cost() >= cost_ || !ray_.empty()) return;
  solution_.clear();
  point_ = prices_->plan();
  cost_ = prices_->cost();
  drop_refuted_claim();
}

void BlockSolver::look_for_plans(std::int64_t work, Limits& limits) {
  if (prices_) look_for_prices(work, limits);
  // Followers that keep their KKT conditions have patterns too.
  if (prices_ && derived_.pairs.empty()) return;
  if (!solution_.empty() && cost_ < patterns().best().cost)
    patterns().start_from(solution_, limits);
  patterns().run(work, limits);
  offer(patterns().best());
}

/// The search starts afresh only where that closes a good part of the gap at the root.
void BlockSolver::tighten(std::int64_t work, Limits& limits) {
  const double before = root_bound(tightened_, limits);
  const double below = std::min(tightened_below_, cutoff());
  SingleLevel trial = tightened_;
  if (!reformulation::tighten(trial, {below, work / 2}, limits)) {
    bound_ = std::max(bound_, below);
    return;
  }
  double after = root_bound(trial, limits);
  const auto is_progress = [&](double from, double to) {
    return from == -infinity
               ? to > from
               : to - from > worthwhile_share * std::min(below - from, std::abs(from));
  };
  if (strength_ == Strength::lean && (round_ == 1 || after == -infinity)) {
    SingleLevel full = strengthened(trial, below, limits);
    if (const double bound = root_bound(full, limits);
        is_progress(after, bound) || after == -infinity) {
      trial = std::move(full);
      after = bound;
      strength_ = Strength::full;
    }
  }
  bound_ = std::max(bound_, std::min(after, below));
  is_tightening_ = round_ < most_restarts && (is_progress(before, after) || cost_ == infinity);
  if (!is_progress(before, after) && round_ > 1 && after > -infinity) return;
  search_.reset();
  tightened_ = std::move(trial);
  has_bounded_root_ = after > -infinity;
  tightened_below_ = below;
}

SingleLevel BlockSolver::strengthened(const SingleLevel& lean, double cutoff,
                                      Limits& limits) const {
  SingleLevel full = derive(game_, menus_, Strength::full);
  std::copy_n(lean.program.lower.begin(), lean.essential_columns, full.program.lower.begin());
  std::copy_n(lean.program.upper.begin(), lean.essential_columns, full.program.upper.begin());
  reformulation::tighten(full, {cutoff, 0}, limits);
  return full;
}

void BlockSolver::search(int threads, std::int64_t work, Limits& limits) {
  tree::SearchOptions options;
  options.gap = gap_;
  options.cutoff = cutoff();
  options.threads = threads;
  options.work = work * threads;
  options.is_outermost = false;
  options.resumes = search_.has_value();
  if (!search_) search_.emplace(tightened_.program, tree::SingleLevelJudge::maker(tightened_));
  const Outcome outcome = search_->run(options, limits);
  nodes_ += outcome.work;
  offer(search_->best());
  bound_ = std::max(bound_, std::min(outcome.bound, tightened_below_));
  is_stuck_ = search_->is_exhausted() && round_ > 0;
}

void BlockSolver::offer(const tree::Candidate& candidate) {
  if (!ray_.empty() || (candidate.cost >= cost_ && candidate.ray.empty())) return;
  Point point = derived_.read(candidate.point);
  double cost = game_.leader.cost.at(point);
  // The two forms of the cost differ by rounding, which must not count as a gap.
  if (std::abs(cost - candidate.cost) <= usual_allowance(cost) / 10) cost = candidate.cost;
  if ((cost >= cost_ && candidate.ray.empty()) || !meets_leader_rows(game_, point)) return;
  solution_ = candidate.point;
  solution_.resize(derived_.program.variable_count());
  point_ = std::move(point);
  cost_ = cost;
  drop_refuted_claim();
  if (candidate.ray.empty()) return;
  Point farther = solution_;
  for (int column = 0; column < count(farther); ++column) farther[column] += candidate.ray[column];
  ray_ = derived_.read(farther);
  for (int variable = 0; variable < count(ray_); ++variable) ray_[variable] -= point_[variable];
}

void BlockSolver::offer(const Point& solution) {
  tree::Candidate candidate;
  candidate.point = solution;
  candidate.cost = linear_cost(derived_.program.leader(), solution);
  offer(candidate);
}

void BlockSolver::start_from(const Point& whole, Limits& limits) {
  Point point;
  for (const int variable : game_.source) point.push_back(whole[variable]);
  if (game_.leader.cost.at(point) >= cost_) return;
  point_ = point;
  cost_ = game_.leader.cost.at(point);
  // With the decision and the replies held, the multipliers are soon found.
  tree::SearchOptions options = tree::SearchOptions::nested();
  options.gap = default_gap;
  options.work = first_work;
  for (int variable = 0; variable < count(point); ++variable) {
    const int column = derived_.columns[variable];
    if (column == reformulation::no_column) continue;
    const double doubt = tolerance::least_margin * std::abs(point[variable]);
    options.root.push_back(tree::Decision::at_least(column, point[variable] - doubt));
    options.root.push_back(tree::Decision::at_most(column, point[variable] + doubt));
  }
  const Outcome held =
      tree::Search(derived_.program, tree::SingleLevelJudge::maker(derived_)).run(options, limits);
  if (!held.has_point()) return;
  patterns().start_from(held.point, limits);
  offer(patterns().best());
}

void BlockSolver::accept(const Claim& claim, Limits& limits) {
  if (!claim.solution.empty()) {
    Point solution = claim.solution;
    solution.resize(derived_.program.variable_count());
    if (const auto exact = heuristics::make_exact(written_, solution, limits)) offer(*exact);
    patterns().start_from(solution, limits);
    offer(patterns().best());
  }
  const double bound = std::min(claim.bound, tightened_below_);
  if (bound <= bound_) return;
  own_bound_ = bound_;
  bound_ = claimed_bound_ = bound;
  drop_refuted_claim();
}

void BlockSolver::drop_refuted_claim() {
  if (rests_on_claim() && cost_ < infinity && bound_ - cost_ > usual_allowance(cost_))
    bound_ = own_bound_;
}

void BlockSolver::polish(Limits& limits) {
  if (solution_.empty() || !ray_.empty()) return;
  const auto exact = heuristics::make_exact(written_, solution_, limits);
  // The exact point is better even if the rough one gained a little from its errors.
  const double tolerated = cost_ + usual_allowance(cost_) / 20;
  if (!exact || linear_cost(derived_.program.leader(), *exact) > tolerated) return;
  if (!meets_leader_rows(game_, derived_.read(*exact))) return;
  cost_ = infinity;
  offer(*exact);
}

bool BlockSolver::suits_other_engine() const {
  if (!is_fit_for_other_engine()) return false;
  if (is_stuck_) return true;
  if (round_ < rounds_before_other_engine) return false;
  std::vector<int> factors;
  for (const reformulation::Product& product : derived_.products) {
    if (!product.is_implied) factors.push_back(product.factor);
  }
  const bool has_whole_numbers =
      std::any_of(game_.integer.begin(), game_.integer.end(), [](bool is) { return is; });
  return has_whole_numbers || count(distinct(factors)) > most_native_factors;
}

}  // namespace stackelberg::exact
