#include "lp/dual.hpp"

#include "lp/certificates.hpp"

namespace stackelberg::lp {
namespace {

double cost_size(const Tableau& tableau, int variable) {
  return variable < count(tableau.cost) ? std::abs(tableau.cost[variable]) : 0;
}

/// The sign that a reduced cost should have at this position.
double proper_sign(Position side) {
  if (side == Position::at_zero) return 0;
  return side == Position::at_lower ? 1 : -1;
}

}  // namespace

void Dual::resize(int rows, int variables) {
  violations_.resize(rows);
  ratio_test_.resize(variables);
}

Outcome Dual::solve(Tableau& tableau, Run& run, double cutoff) {
  costs_changed_ = false;
  make_dual_feasible(tableau, run);
  violations_.measure_all(tableau);
  while (const auto place = violations_.steepest(tableau)) {
    if (cutoff < infinity && !costs_changed_ && tableau.total_cost() >= cutoff) {
      return Outcome::at_cutoff;
    }
    if (run.must_stop()) return Outcome::stopped;
    if (run.is_stuck()) return Outcome::stuck;
    if (run.take_stall()) perturb(tableau, run);
    if (const auto outcome = remove_violation(tableau, run, *place)) return *outcome;
    if (tableau.factors->is_worn()) {
      tableau.factorize();
      if (!tableau.check_values()) return Outcome::inaccurate;
      violations_.measure_all(tableau);
    }
  }
  return Outcome::finished;
}

double Dual::rate_of_rise(Tableau& tableau, int variable, double direction) {
  const int place = tableau.place_of(variable);
  tableau.compute_row(place);
  const double least_element = tableau.is_wide() ? 0 : tolerance::dropped;
  const double rate = ratio_test_.shortest_step(tableau, direction, least_element);
  if (rate < infinity) return rate;
  return purify_row(tableau, place) ? ratio_test_.shortest_step(tableau, direction, 0) : 0;
}

void Dual::make_dual_feasible(Tableau& tableau, Run& run) {
  for (const int variable : tableau.attractive(tableau.dual_tolerance())) {
    double& reduced_cost = tableau.reduced_cost[variable];
    const Position favoured = reduced_cost > 0 ? Position::at_lower : Position::at_upper;
    if (tableau.is_moderate(variable, favoured)) {
      tableau.move_to(variable, favoured);
    } else {
      reduced_cost =
          proper_sign(tableau.position[variable]) * run.perturbation(cost_size(tableau, variable));
      costs_changed_ = true;
      tableau.duals_checked = false;
    }
  }
  tableau.apply_moves();
}

void Dual::perturb(Tableau& tableau, Run& run) {
  for (int variable = 0; variable < count(tableau.value); ++variable) {
    if (tableau.position[variable] == Position::basic) continue;
    tableau.reduced_cost[variable] +=
        proper_sign(tableau.position[variable]) * run.perturbation(cost_size(tableau, variable));
  }
  costs_changed_ = true;
  tableau.duals_checked = false;
}

/// One iteration. Returns nothing if the method can go on.
std::optional<Outcome> Dual::remove_violation(Tableau& tableau, Run& run, int place) {
  const double violation = violations_[place];
  const double slack = tableau.primal_tolerance(tableau.value[tableau.basic[place]] + violation);
  tableau.compute_row(place);
  auto entering = ratio_test_.choose(tableau, violation, slack, tolerance::pivot);
  if (!entering || std::abs(tableau.row[*entering]) < tolerance::doubtful_pivot) {
    if (purify_row(tableau, place)) {
      entering = ratio_test_.choose(tableau, violation, slack, 0);
      if (!entering) return judge_dead_end(tableau, run, place);
    } else if (entering && tableau.factors_new) {
      tableau.compute_row(place);
    } else {
      return Outcome::inaccurate;
    }
  }
  tableau.compute_column(*entering);
  if (!tableau.is_pivot_accurate(place, *entering)) return Outcome::inaccurate;
  pivot(tableau, run, place, *entering);
  return std::nullopt;
}

/// No variable can enter: either the row proves infeasibility, or the violation is rounding error.
std::optional<Outcome> Dual::judge_dead_end(Tableau& tableau, Run& run, int place) {
  const int variable = tableau.basic[place];
  run.proof_sign = violations_[place] > 0 ? 1 : -1;
  const Margin margin = farkas_margin(tableau, run.proof_sign);
  if (margin.is_significant() && margin.amount > tolerance::harris * tolerance::primal) {
    return Outcome::infeasible;
  }
  if (tableau.values_checked) {
    const double excess = std::abs(tableau.violation(variable));
    if (excess > 2 * (margin.noise + value_noise(tableau))) return Outcome::inaccurate;
    tableau.primal_noise = std::max(tableau.primal_noise, 2 * excess);
  } else if (!tableau.check_values()) {
    return Outcome::inaccurate;
  }
  violations_.measure_all(tableau);
  return std::nullopt;
}

void Dual::pivot(Tableau& tableau, Run& run, int place, int entering) {
  const int leaving = tableau.basic[place];
  const bool rises = violations_[place] > 0;
  const Position side = rises ? Position::at_lower : Position::at_upper;
  double& reduced_cost = tableau.reduced_cost[entering];
  // Harris's test admits a reduced cost of slightly the wrong sign; do not step backwards on it.
  if ((reduced_cost * tableau.row[entering] > 0) == rises) reduced_cost = 0;
  run.count_pivot(std::abs(reduced_cost) <= tableau.dual_tolerance());

  ratio_test_.flip_passed(tableau);
  const double distance = tableau.value[leaving] - tableau.bound_at(leaving, side);
  tableau.advance(entering, distance / tableau.column[place]);
  tableau.exchange(place, entering, side, true);
  for (const WorkVector* changed : {&tableau.moves, &tableau.column}) {
    for (const int other : *changed) violations_.measure(tableau, other);
  }
}

}  // namespace stackelberg::lp
