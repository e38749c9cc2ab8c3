#include "lp/primal.hpp"

#include "lp/certificates.hpp"

namespace stackelberg::lp {
namespace {

/// Devex starts afresh when a weight has grown to this.
constexpr double largest_weight = 1e6;

/// What ends the entering variable's move: a basic variable or, with no place, its own far bound.
struct Block {
  std::optional<int> place;
  double step;
};

Block ratio_test(const Tableau& tableau, int entering, double sign, double smallest_pivot) {
  const double slack = tolerance::harris * tableau.primal_tolerance(0);
  const auto room = [&](int place) {
    return tableau.room(tableau.basic[place], -sign * tableau.column[place]);
  };
  double longest = infinity;
  for (const int place : tableau.column) {
    const double size = std::abs(tableau.column[place]);
    if (size > smallest_pivot) longest = std::min(longest, (room(place) + slack) / size);
  }
  longest = std::max(longest, 0.0);
  Block block{std::nullopt, tableau.room(entering, sign)};
  if (block.step <= longest) return block;
  double largest = smallest_pivot;
  for (const int place : tableau.column) {
    const double size = std::abs(tableau.column[place]);
    const double step = room(place) / size;
    if (either(step > longest, size <= largest)) continue;
    largest = size;
    block = {place, std::max(step, 0.0)};
  }
  return block;
}

void perturb(Tableau& tableau, Run& run) {
  for (const int variable : tableau.basic) {
    double& value = tableau.value[variable];
    const double range = tableau.upper[variable] - tableau.lower[variable];
    const double margin = std::min(run.perturbation(std::abs(value)), range / 2);
    value = std::min(std::max(value, tableau.lower[variable] + margin),
                     tableau.upper[variable] - margin);
  }
  tableau.values_checked = false;
}

/// Nothing blocks: either the column is an improving ray, or the reduced cost is rounding error.
std::optional<Outcome> judge_ray(Tableau& tableau, Run& run, int entering, double sign) {
  const Margin descent = descent_margin(tableau, entering, sign);
  if (descent.is_significant()) {
    run.ray_variable = entering;
    run.proof_sign = sign;
    return Outcome::unblocked;
  }
  if (!tableau.duals_checked) {
    return tableau.check_duals() ? std::nullopt : std::optional(Outcome::inaccurate);
  }
  const double excess = std::abs(tableau.reduced_cost[entering]);
  if (excess > 2 * descent.noise + tolerance::dual) return Outcome::inaccurate;
  tableau.dual_noise = std::max(tableau.dual_noise, 2 * excess);
  return std::nullopt;
}

}  // namespace

Outcome Primal::solve(Tableau& tableau, Run& run) {
  std::fill(weights_.begin(), weights_.end(), 1);
  while (const auto entering = choose_entering(tableau)) {
    if (run.must_stop()) return Outcome::stopped;
    if (run.is_stuck()) return Outcome::stuck;
    if (run.take_stall()) perturb(tableau, run);
    if (const auto outcome = improve(tableau, run, *entering)) return *outcome;
    if (tableau.factors->is_worn()) {
      tableau.factorize();
      if (!tableau.check_duals()) return Outcome::inaccurate;
    }
  }
  return Outcome::finished;
}

std::optional<Outcome> Primal::follow_faint_edges(Tableau& tableau, Run& run) {
  const double least_slope = tableau.faintest_slope();
  std::optional<Outcome> outcome;
  for (int variable = 0; variable < count(weights_); ++variable) {
    const double slope = tableau.reduced_cost[variable];
    if (!tableau.can_move(variable, -slope, least_slope)) continue;
    if (!purify_column(tableau, variable)) {
      if (tableau.is_wide()) return Outcome::inaccurate;
      continue;
    }
    const double sign = slope < 0 ? 1 : -1;
    if (!descent_margin(tableau, variable, sign).is_significant()) continue;
    if (run.must_stop()) return Outcome::stopped;
    if (const auto end = improve(tableau, run, variable)) return end;
    outcome = Outcome::finished;
    if (tableau.factors->is_worn()) break;
  }
  return outcome;
}

std::optional<int> Primal::choose_entering(Tableau& tableau) const {
  std::optional<int> best;
  double steepest = 0;
  for (const int variable : tableau.attractive(tableau.dual_tolerance())) {
    const double square = tableau.reduced_cost[variable] * tableau.reduced_cost[variable];
    if (square <= steepest * weights_[variable]) continue;
    steepest = square / weights_[variable];
    best = variable;
  }
  return best;
}

/// One iteration. Returns nothing if the method can go on.
std::optional<Outcome> Primal::improve(Tableau& tableau, Run& run, int entering) {
  const double sign = tableau.reduced_cost[entering] < 0 ? 1 : -1;
  tableau.compute_column(entering);
  Block block = ratio_test(tableau, entering, sign, tolerance::pivot);
  if (block.step == infinity ||
      (block.place && std::abs(tableau.column[*block.place]) < tolerance::doubtful_pivot)) {
    if (purify_column(tableau, entering)) {
      block = ratio_test(tableau, entering, sign, 0);
      if (block.step == infinity) return judge_ray(tableau, run, entering, sign);
    } else if (block.place && tableau.factors_new) {
      tableau.compute_column(entering);
    } else {
      return Outcome::inaccurate;
    }
  }
  if (block.place) {
    tableau.compute_row(*block.place);
    if (!tableau.is_pivot_accurate(*block.place, entering)) return Outcome::inaccurate;
  }
  run.count_pivot(block.step <= tolerance::primal);
  tableau.advance(entering, sign * block.step);
  if (block.place) {
    const bool falls = sign * tableau.column[*block.place] > 0;
    update_weights(tableau, *block.place, entering);
    tableau.exchange(*block.place, entering, falls ? Position::at_lower : Position::at_upper,
                     false);
  } else {
    tableau.position[entering] = sign > 0 ? Position::at_upper : Position::at_lower;
    tableau.value[entering] = tableau.bound_at(entering, tableau.position[entering]);
  }
  return std::nullopt;
}

void Primal::update_weights(const Tableau& tableau, int place, int entering) {
  const double weight = weights_[entering] / (tableau.row[entering] * tableau.row[entering]);
  if (weight > largest_weight) {
    std::fill(weights_.begin(), weights_.end(), 1);
    return;
  }
  for (const int variable : tableau.row) {
    const double element = tableau.row[variable];
    weights_[variable] = std::max(weights_[variable], weight * element * element);
  }
  weights_[tableau.basic[place]] = std::max(weight, 1.0);
}

}  // namespace stackelberg::lp
