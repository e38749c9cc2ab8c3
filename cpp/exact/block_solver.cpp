#include "exact/block_solver.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include "heuristics/curved_descent.hpp"
#include "problem/feasibility.hpp"
#include "problem/formula.hpp"
#include "reformulation/derivation.hpp"
#include "reformulation/tightening.hpp"
#include "tree/pattern.hpp"

namespace stackelberg::exact {
namespace {

/// Work is counted as pivots times rows, of which some ten million take a second.
constexpr std::int64_t first_work = 100'000;
constexpr std::int64_t longest_round = 5'000'000;
const int restarting_rounds = getenv("RST") ? atoi(getenv("RST")) : 3;
constexpr int rounds_before_other_engine = 6;
constexpr int most_native_factors = 12;

}  // namespace

BlockSolver::BlockSolver(reformulation::Game game, std::uint64_t seed)
    : game_(std::move(game)), seed_(seed), derived_(reformulation::derive(game_)) {
  Limits none;
  if (!reformulation::tighten(derived_, {}, none)) bound_ = infinity;
  tightened_ = derived_;
}

double BlockSolver::cutoff(double gap) const {
  return cost_ < infinity ? cost_ - GapMeasure(derived_.program.leader()).allowance(cost_, gap)
                          : infinity;
}

void BlockSolver::advance(double gap, bool may_branch, int threads, Limits& limits) {
  const std::int64_t work = std::min(longest_round, first_work << std::min(round_, 20));
  if (round_ > 0 || !may_branch)
    look_for_plans(round_ <= restarting_rounds + 3 || cost_ == infinity ? work / 2 : work / 8,
                   limits);
  if (round_ > 0 && round_ <= restarting_rounds && !is_closed(gap)) tighten(gap, work, limits);
  if (may_branch && !is_closed(gap))
    search(gap, round_ > 0 ? threads : 1, round_ < restarting_rounds ? work / 2 : work, limits);
  if (getenv("LOG"))
    printf("round %d t %.3f cost %.9g bound %.9g nodes %ld rows %d cols %d\n", round_,
           limits.elapsed(), cost_, bound_, (long)nodes_, tightened_.program.row_count(),
           tightened_.program.variable_count());
  ++round_;
}

heuristics::PatternSearch& BlockSolver::patterns() {
  return patterns_ ? *patterns_ : patterns_.emplace(derived_, seed_);
}

void BlockSolver::look_for_plans(std::int64_t work, Limits& limits) {
  if (!solution_.empty() && cost_ < patterns().best().cost)
    patterns().start_from(solution_, limits);
  patterns().run(work, limits);
  offer(patterns().best());
}

void BlockSolver::tighten(double gap, std::int64_t work, Limits& limits) {
  search_.reset();
  tightened_below_ = std::min(tightened_below_, cutoff(gap));
  if (!reformulation::tighten(tightened_, {tightened_below_, work}, limits))
    bound_ = tightened_below_;
}

void BlockSolver::search(double gap, int threads, std::int64_t work, Limits& limits) {
  if (gap < search_gap_) {
    // What was given up for a wider gap has to be looked at again.
    search_.reset();
    tightened_ = derived_;
    tightened_below_ = infinity;
  }
  tree::SearchOptions options;
  options.gap = search_gap_ = gap;
  options.cutoff = cutoff(gap);
  options.threads = threads;
  options.work = work * threads;
  options.is_outermost = false;
  options.resumes = search_.has_value();
  if (!search_) search_.emplace(tightened_.program, tree::SingleLevelJudge::maker(tightened_));
  const Outcome outcome = search_->run(options, limits);
  nodes_ += outcome.work;
  offer(search_->best());
  bound_ = std::max(bound_, std::min(outcome.bound, tightened_below_));
  is_stuck_ = search_->is_exhausted() && round_ >= restarting_rounds;
}

void BlockSolver::offer(const tree::Candidate& candidate) {
  if (candidate.point.empty() || !ray_.empty() ||
      (candidate.cost >= cost_ && candidate.ray.empty()))
    return;
  solution_ = candidate.point;
  point_ = derived_.read(solution_);
  cost_ = game_.leader.cost.at(point_);
  // The two forms of the cost differ by rounding, which must not count as a gap.
  if (std::abs(cost_ - candidate.cost) <=
      tolerance::least_margin * magnitude(derived_.program.leader().cost, solution_))
    cost_ = candidate.cost;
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
  if (derived_.meets_essential_rows(solution)) offer(candidate);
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
    if (const auto exact = heuristics::descend_on_curves(derived_, claim.solution, limits))
      offer(*exact);
    patterns().start_from(claim.solution, limits);
    offer(patterns().best());
  }
  const double bound = std::min(claim.bound, tightened_below_);
  if (bound <= bound_) return;
  own_bound_ = bound_;
  bound_ = claimed_bound_ = bound;
  drop_refuted_claim();
}

void BlockSolver::drop_refuted_claim() {
  if (rests_on_claim() && cost_ < infinity && bound_ - cost_ > cost_ - cutoff(default_gap))
    bound_ = own_bound_;
}

void BlockSolver::polish(Limits& limits) {
  if (solution_.empty() || !ray_.empty()) return;
  const auto exact = heuristics::descend_on_curves(derived_, solution_, limits);
  if (!exact) return;
  // The exact point is better even if the rough one gained a little from its errors.
  const double known =
      std::exchange(cost_, cost_ + tolerance::improvement * std::abs(cost_) + tolerance::least_gap);
  const double allowed = cost_;
  offer(*exact);
  if (cost_ == allowed) cost_ = known;
}

bool BlockSolver::suits_other_engine() const {
  if (is_stuck_) return true;
  if (round_ < rounds_before_other_engine) return false;
  std::vector<int> factors;
  for (const reformulation::Product& product : derived_.products) {
    if (!product.is_implied) factors.push_back(product.factor);
  }
  const bool has_whole_numbers =
      std::any_of(game_.integer.begin(), game_.integer.end(), [](bool is) { return is; });
  return has_whole_numbers || count(distinct(factors)) > most_native_factors ||
         (!factors.empty() && bound_ == -infinity);
}

}  // namespace stackelberg::exact
