// The course of a solve. Whichever method suits the basis runs until it believes it is done. Then
// values and reduced costs are derived from the data again, and only they decide the status.
#include "lp/certificates.hpp"
#include "lp/scaling.hpp"
#include "lp/simplex.hpp"

namespace stackelberg::lp {
namespace {

/// A round is one run of either method. Normally an attempt takes one or two.
constexpr int most_rounds = 60;
/// After this many rounds the methods are taken to be chasing rounding error.
constexpr int rounds_before_noise = 8;
/// Work is pivots times rows, with these allowances for what every solve and every pivot takes.
constexpr int pivots_for_a_start = 4;
constexpr int rows_for_a_pivot = 20;

void rescale_costs(Tableau& tableau, const std::vector<double>& units) {
  const CostScale scale = cost_scale(tableau.given_cost, units);
  tableau.cost_unit = scale.unit;
  tableau.cost_spread = scale.spread;
  const double factor = 1 / tableau.cost_unit;
  for (int column = 0; column < count(tableau.cost); ++column) {
    tableau.cost[column] = tableau.given_cost[column] * units[column] * factor;
  }
  tableau.costs_scaled = true;
  tableau.duals_checked = false;
}

void start_cold(Tableau& tableau) {
  const auto first_activity = tableau.position.begin() + tableau.matrix.column_count();
  std::fill(tableau.position.begin(), first_activity, Position::at_zero);
  std::fill(first_activity, tableau.position.end(), Position::basic);
  std::fill(tableau.value.begin(), tableau.value.end(), 0);
  std::fill(tableau.reduced_cost.begin(), tableau.reduced_cost.end(), 0);
  tableau.primal_noise = tableau.dual_noise = 0;
  tableau.factorize();
}

/// Derives values and reduced costs from the data, with new factors if the old ones fail.
bool check(Tableau& tableau) {
  if (tableau.check_values() && tableau.check_duals()) return true;
  if (tableau.factors_new) return false;
  tableau.factorize();
  return tableau.check_values() && tableau.check_duals();
}

void admit_rounding_error(Tableau& tableau) {
  tableau.primal_noise =
      std::max(tableau.primal_noise, tolerance::rounding * largest_size(tableau.value));
  tableau.dual_noise =
      std::max(tableau.dual_noise, tolerance::rounding * largest_size(tableau.reduced_cost));
}

}  // namespace

Status Simplex::solve(const SolveOptions& options) {
  Run run(options.pivot_limit, options.limits, tableau_.variable_count());
  tableau_.primal_noise = tableau_.dual_noise = 0;
  if (!tableau_.costs_scaled) rescale_costs(tableau_, units_);
  ensure_factors();
  const double cutoff = options.cutoff / tableau_.cost_unit;
  Status status = Status::infeasible;
  if (tableau_.bounds_cross()) {
    tableau_.proof.assign(tableau_.variable_count(), 0);
  } else if (status = attempt(run, cutoff); status == Status::failed) {
    start_cold(tableau_);
    status = attempt(run, cutoff);
  }
  pivot_count_ = run.pivots();
  work_ += (pivots_for_a_start + pivot_count_) * (rows_for_a_pivot + row_count());
  tableau_.objective = objective_after(status);
  return status;
}

void Simplex::ensure_factors() {
  tableau_.refresh();
  dual_.resize(row_count(), tableau_.variable_count());
  primal_.resize(tableau_.variable_count());
  if (!tableau_.factorized) tableau_.factorize();
}

Status Simplex::attempt(Run& run, double cutoff) {
  run.begin_attempt();
  if (!tableau_.check_duals() && !check(tableau_)) return Status::failed;
  tableau_.settle();
  if (!tableau_.values_follow && !check(tableau_)) return Status::failed;
  for (int round = 0; round < most_rounds;) {
    if (round >= rounds_before_noise) admit_rounding_error(tableau_);
    if (round >= 2) run.perturb_less();
    const bool exacting = round < rounds_before_noise || tableau_.is_wide();
    const auto outcome = run_method(run, cutoff, exacting);
    if (!outcome) return Status::optimal;
    if (const auto status = conclude(*outcome, run, cutoff)) return *status;
    if (outcome == Outcome::at_cutoff) cutoff = infinity;
    if (outcome != Outcome::inaccurate) ++round;
  }
  return Status::failed;
}

/// Runs the method that suits the basis. Returns nothing if the basis is checked and optimal.
std::optional<Outcome> Simplex::run_method(Run& run, double cutoff, bool exacting) {
  if (!tableau_.is_primal_feasible()) return dual_.solve(tableau_, run, cutoff);
  const double descent = tableau_.steepest_descent();
  if (descent > tableau_.dual_tolerance()) return primal_.solve(tableau_, run);
  if (!tableau_.values_checked) return Outcome::finished;
  if (exacting && tableau_.is_discernible(descent))
    return primal_.follow_faint_edges(tableau_, run);
  return std::nullopt;
}

/// The status that a method's outcome proves, if any. With none, the tableau is checked.
std::optional<Status> Simplex::conclude(Outcome outcome, const Run& run, double cutoff) {
  if (outcome == Outcome::infeasible) {
    read_farkas_row(run.proof_sign);
    return Status::infeasible;
  }
  if (outcome == Outcome::stuck || run.is_stuck()) return Status::failed;
  if (outcome == Outcome::inaccurate) {
    if (tableau_.factors_new) return Status::failed;
    tableau_.factorize();
  }
  if (outcome == Outcome::unblocked) read_column(run.ray_variable, run.proof_sign, tableau_.proof);
  if (!check(tableau_)) return outcome == Outcome::stopped ? Status::stopped : Status::failed;
  if (outcome == Outcome::stopped) return Status::stopped;
  if (outcome == Outcome::unblocked && tableau_.is_primal_feasible()) return Status::unbounded;
  if (outcome == Outcome::at_cutoff && tableau_.total_cost() >= cutoff && tableau_.proves_bound()) {
    return Status::cut_off;
  }
  return std::nullopt;
}

void Simplex::read_farkas_row(double sign) {
  tableau_.proof.assign(tableau_.variable_count(), 0);
  for (const int variable : tableau_.row) {
    tableau_.proof[variable] = sign * tableau_.row[variable] / units_[variable];
  }
}

double Simplex::objective_after(Status status) {
  if (status == Status::infeasible) return infinity;
  const bool is_bound = status == Status::optimal || status == Status::cut_off ||
                        (status == Status::stopped && tableau_.proves_bound());
  return is_bound ? tableau_.total_cost() * tableau_.cost_unit : -infinity;
}

}  // namespace stackelberg::lp
