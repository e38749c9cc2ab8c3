#include "tree/duel_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stackelberg::tree {
namespace {

/// A row is added if the point misses it by this share of its largest coefficient.
constexpr double least_violation = 1e-4;
/// A smaller coefficient, as a share of the largest, is raised to this. That only weakens a row.
constexpr double least_weight = 1e-6;
constexpr int most_dominance_rows = 5;

/// No loss is above `most`, or far below the largest.
SparseVector capped(SparseVector losses, double most) {
  double largest = 0;
  for (Entry& loss : losses) largest = std::max(largest, loss.value = std::min(loss.value, most));
  for (Entry& loss : losses) loss.value = std::max(loss.value, least_weight * largest);
  return losses;
}

double largest_of(const SparseVector& weights) {
  double largest = 0;
  for (const Entry& weight : weights) largest = std::max(largest, weight.value);
  return largest;
}

}  // namespace

DuelCuts::DuelCuts(Duel& duel, Relaxation& relaxation, Incumbent& incumbent)
    : duel_(duel),
      relaxation_(relaxation),
      incumbent_(incumbent),
      pool_(2 * duel.master().variable_count()),
      sums_(2 * duel.master().lower.size()) {
  if (duel.packing()) separators_.push_back(&greedy_.emplace(*duel.packing()));
}

/// Each literal occurs once in it.
std::optional<StakeBound> DuelCuts::highest(double floor) {
  duel_.update(pool_);
  std::optional<StakeBound> best;
  for (Separator* separator : separators_) {
    std::optional<StakeBound> bound = separator->highest(levels_, floor);
    if (!bound) continue;
    SparseVector merged;
    for (const auto& [literal, loss] : bound->losses) sums_[literal] += loss;
    for (const Entry& loss : bound->losses) {
      if (sums_[loss.index] > 0)
        merged.push_back({loss.index, std::exchange(sums_[loss.index], 0)});
    }
    bound->losses = std::move(merged);
    if (!best || bound_at(*bound, floor) > bound_at(*best, floor)) best = std::move(bound);
  }
  return best;
}

double DuelCuts::bound_at(const StakeBound& bound, double floor) const {
  if (bound.value == infinity) return infinity;
  double left = bound.value;
  const double most_loss = std::max(0.0, bound.value - floor);
  for (const auto& [literal, loss] : bound.losses)
    left -= std::min(loss, most_loss) * levels_[literal];
  return left;
}

bool DuelCuts::rules_out(const Point& decision) {
  duel_.read_levels(decision, levels_);
  const auto bound = highest(duel_.least_stake());
  return bound &&
         duel_.own_cost(decision) + bound_at(*bound, duel_.least_stake()) >= incumbent_.cutoff();
}

bool DuelCuts::separate(const Point& point) {
  duel_.read_levels(point, levels_);
  const bool has_dominance = add_dominance_rows();
  const double stake = relaxation_.value(duel_.stake_column()) * duel_.stake_unit();
  auto bound = highest(duel_.least_stake());
  if (bound && bound->value == infinity) return add_covering_row(*bound, 0) || has_dominance;
  const bool has_stake_row = bound && add_stake_row(*bound, stake);
  const double fatal_stake = incumbent_.cutoff() - duel_.least_own_cost();
  const bool covers =
      fatal_stake < infinity && duel_.techniques().has(reformulation::Technique::covering);
  bound = covers ? highest(fatal_stake) : std::nullopt;
  if (bound && add_covering_row(*bound, fatal_stake)) {
    incumbent_.settle(incumbent_.cutoff());
    return true;
  }
  return has_stake_row || has_dominance;
}

bool DuelCuts::add_stake_row(const StakeBound& bound, double stake) {
  const double most = bound.value - duel_.least_stake();
  if (!(most > 0)) return false;
  const SparseVector losses = capped(bound.losses, most);
  const double violation = bound.value - dot(losses, levels_) - stake;
  const double noise = tolerance::least_margin * (std::abs(bound.value) + duel_.stake_unit());
  if (violation <= least_violation * largest_of(losses) + noise) return false;
  add_row(losses, duel_.stake_unit(), bound.value);
  return true;
}

bool DuelCuts::add_covering_row(const StakeBound& bound, double floor) {
  SparseVector shares = bound.losses;
  const double needed =
      bound.value == infinity ? 1 : bound.value - floor - tolerance::evaluation * std::abs(floor);
  if (!(needed > 0)) return false;
  for (Entry& share : shares) share.value /= needed;
  shares = capped(std::move(shares), 1);
  if (dot(shares, levels_) >= 1 - least_violation) return false;
  add_row(shares, 0, 1);
  return true;
}

bool DuelCuts::add_dominance_rows() {
  std::vector<std::pair<double, std::pair<int, int>>> broken;
  for (const auto& [worse, better] : duel_.dominance()) {
    const double violation = levels_[worse] - levels_[better];
    if (violation > 0.1) broken.push_back({-violation, {worse, better}});
  }
  std::sort(broken.begin(), broken.end());
  broken.resize(std::min(count(broken), most_dominance_rows));
  for (const auto& [key, pair] : broken)
    add_row({{opposite(pair.first), 1}, {pair.second, 1}}, 0, 1);
  return !broken.empty();
}

void DuelCuts::add_row(const SparseVector& weights, double stake_weight, double least) {
  const Problem& master = duel_.master();
  Quadratic sum{least, {{duel_.stake_column(), -stake_weight}}, {}};
  for (const auto& [literal, weight] : weights) {
    const int place = place_of(literal);
    sum.constant +=
        is_upper(literal) ? weight * master.lower[place] : -weight * master.upper[place];
    sum.linear.push_back({place, is_upper(literal) ? -weight : weight});
  }
  sum.tidy();
  relaxation_.apply(Decision::add({std::move(sum.linear), -sum.constant}));
}

bool DuelCuts::holds(int literal) const {
  const int place = place_of(literal);
  return is_upper(literal) ? relaxation_.simplex().lower(place) > duel_.master().lower[place]
                           : relaxation_.simplex().upper(place) < duel_.master().upper[place];
}

void DuelCuts::impose(int literal) {
  const int place = place_of(literal);
  if (holds(literal)) return;
  relaxation_.apply((is_upper(literal) ? Decision::at_least(place, duel_.master().upper[place])
                                       : Decision::at_most(place, duel_.master().lower[place]))
                        .as_implied());
}

void DuelCuts::propagate() {
  for (const auto& [worse, better] : duel_.dominance()) {
    if (holds(worse)) impose(better);
    if (holds(opposite(better))) impose(opposite(worse));
  }
}

void DuelCuts::purge(int kept) {
  lp::Simplex& simplex = relaxation_.simplex();
  const Decisions added(relaxation_.decisions().begin() + kept, relaxation_.decisions().end());
  const auto is_cut = [](const Decision& decision) { return decision.cut != nullptr; };
  int row = simplex.variable_count() - std::count_if(added.begin(), added.end(), is_cut);
  lp::Basis basis = simplex.basis();
  basis.resize(row);
  Decisions binding;
  for (const Decision& decision : added) {
    const bool is_slack = decision.cut && simplex.position(row) == lp::Position::basic;
    if (!is_slack) binding.push_back(decision);
    if (decision.cut && !is_slack) basis.push_back(simplex.position(row));
    row += decision.cut ? 1 : 0;
  }
  if (binding.size() == added.size()) return;
  relaxation_.undo(kept);
  relaxation_.apply(binding);
  simplex.set_basis(basis);
}

}  // namespace stackelberg::tree
