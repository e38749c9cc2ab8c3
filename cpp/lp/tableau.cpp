#include "lp/tableau.hpp"

#include "lp/kernels.hpp"

namespace stackelberg::lp {
namespace {

constexpr int refinement_passes = 4;
}  // namespace

double largest_size(const std::vector<double>& numbers) {
  double largest = 0;
  bool ordered = true;
  for (const double number : numbers) {
    largest = std::max(largest, std::abs(number));
    ordered &= !std::isnan(number);
  }
  return ordered ? largest : infinity;
}

bool Tableau::is_primal_feasible() const {
  return std::all_of(basic.begin(), basic.end(),
                     [&](int variable) { return violation(variable) == 0; });
}

Indices Tableau::movable_in_row(double sign, double least) {
  int* list = listed_.data();
  if (8 * row.non_zero_count() > variable_count()) {
    return {list, kernels().list_movable(variables(), row.data(), sign, least, list)};
  }
  int size = 0;
  for (const int variable : row) {
    list[size] = variable;
    size += static_cast<int>(can_move(variable, sign * row[variable], least));
  }
  return {list, size};
}

Indices Tableau::attractive(double least) {
  int* list = listed_.data();
  return {list, kernels().list_movable(variables(), reduced_cost.data(), -1, least, list)};
}

double Tableau::steepest_descent() {
  double steepest = 0;
  for (const int variable : attractive(0)) {
    steepest = std::max(steepest, std::abs(reduced_cost[variable]));
  }
  return steepest;
}

double Tableau::total_cost() const {
  double total = 0;
  kernels().multiply({cost.data(), count(cost), 1}, value.data(), &total);
  return total;
}

void Tableau::refresh() {
  if (!matrix.refresh()) return;
  for (WorkVector* vector : {&column, &inverse_row, &moves, &residual}) vector->reset(row_count());
  row.reset(variable_count());
  listed_.resize(variable_count() + spare_indices);
}

void Tableau::factorize() {
  basic.clear();
  for (int variable = 0; variable < variable_count(); ++variable) {
    if (position[variable] != Position::basic) continue;
    basic.push_back(variable);
    position[variable] = best_side(variable);
  }
  factors.suit(matrix);
  factors->factorize(matrix, basic);
  for (const int variable : basic) position[variable] = Position::basic;
  for (int variable = 0; variable < variable_count(); ++variable) {
    if (position[variable] == Position::basic) continue;
    const double bound = bound_at(variable, position[variable]);
    if (std::isfinite(bound)) value[variable] = bound;
  }
  factorized = factors_new = true;
  values_follow = values_checked = duals_checked = false;
}

bool Tableau::check_values() {
  for (int pass = 0; pass < refinement_passes && !values_checked; ++pass) {
    matrix.multiply(value, residual);
    const double error = residual.largest();
    factors->solve(residual);
    for (const int place : residual) value[basic[place]] -= residual[place];
    const double size = largest_size(value);
    if (size == infinity) return false;
    values_checked = error <= tolerance::residual * std::max(1.0, size);
  }
  values_follow = values_checked;
  return values_checked;
}

bool Tableau::check_duals() {
  if (duals_checked) return true;
  std::fill(std::copy(cost.begin(), cost.end(), reduced_cost.begin()), reduced_cost.end(), 0);
  double size = 1;
  for (int pass = 0; pass <= refinement_passes; ++pass) {
    residual.clear();
    for (int place = 0; place < count(basic); ++place) {
      residual.insert(place, reduced_cost[basic[place]]);
    }
    const double error = residual.largest();
    duals_checked = error <= tolerance::dual_residual * size && (pass > 0 || error == 0);
    if (duals_checked || (pass > 1 && !factors_new)) break;
    factors->solve_transposed(residual);
    size = std::max(size, residual.largest());
    matrix.combine_rows(residual, row);
    for (const int variable : row) reduced_cost[variable] -= row[variable];
  }
  for (const int variable : basic) reduced_cost[variable] = 0;
  duals_checked = duals_checked && largest_size(reduced_cost) < infinity;
  return duals_checked;
}

Position Tableau::best_side(int variable) const {
  const double low = lower[variable];
  const double high = upper[variable];
  if (std::min(-low, high) > tolerance::remote_bound) return Position::at_zero;
  if (low == -infinity) return Position::at_upper;
  if (high == infinity) return Position::at_lower;
  const double slope = reduced_cost[variable];
  const Position favoured = slope > 0 ? Position::at_lower : Position::at_upper;
  if (std::abs(slope) > dual_tolerance() && is_moderate(variable, favoured)) return favoured;
  const double reference =
      std::abs(value[variable]) <= tolerance::moderate_bound ? value[variable] : 0;
  return reference - low <= high - reference ? Position::at_lower : Position::at_upper;
}

bool Tableau::bounds_cross() const {
  bool ordered = true;
  for (int variable = 0; variable < count(value); ++variable) {
    const double low = lower[variable];
    const double high = upper[variable];
    ordered = both(ordered, high - low >= 0);  // False, too, for equal infinite bounds.
  }
  return !ordered;
}

void Tableau::settle() {
  for (int variable = 0; variable < count(value); ++variable) {
    const Position side = position[variable];
    const bool on_lower = both(side == Position::at_lower, value[variable] == lower[variable]);
    const bool on_upper = both(side == Position::at_upper, value[variable] == upper[variable]);
    const bool in_place = either(side == Position::basic, either(on_lower, on_upper));
    if (!in_place) move_to(variable, best_side(variable));
  }
  apply_moves();
}

void Tableau::move_to(int variable, Position side) {
  const double step = bound_at(variable, side) - value[variable];
  position[variable] = side;
  if (step == 0) return;
  if (!moving_) moves.clear();
  moving_ = true;
  value[variable] = bound_at(variable, side);
  matrix.add_column(variable, step, moves);
}

void Tableau::apply_moves() {
  if (!moving_) {
    moves.clear();
    return;
  }
  factors->solve(moves);
  for (const int place : moves) value[basic[place]] -= moves[place];
  moving_ = values_checked = false;
}

void Tableau::compute_column(int variable) {
  column.clear();
  matrix.add_column(variable, 1, column);
  factors->solve(column);
}

void Tableau::compute_row(int place) {
  factors->inverse_row(place, inverse_row);
  matrix.combine_rows(inverse_row, row);
}

bool Tableau::is_pivot_accurate(int place, int entering) const {
  const double allowed = factors_new ? tolerance::new_pivot_mismatch : tolerance::pivot_mismatch;
  return std::abs(column[place] - row[entering]) < allowed * std::abs(column[place]);
}

void Tableau::advance(int variable, double step) {
  value[variable] += step;
  for (const int place : column) value[basic[place]] -= step * column[place];
  values_checked = false;
}

void Tableau::exchange(int place, int entering, Position side, bool keeps_weights) {
  const int leaving = basic[place];
  const double step = reduced_cost[entering] / row[entering];
  // The reduced costs of basic variables gather rounding error here, but nothing reads them.
  for (const int variable : row) reduced_cost[variable] -= step * row[variable];
  reduced_cost[entering] = 0;
  reduced_cost[leaving] = -step;
  value[leaving] = bound_at(leaving, side);
  position[leaving] = side;
  position[entering] = Position::basic;
  basic[place] = entering;
  factors->update({place, entering, leaving, column, inverse_row, keeps_weights});
  factors_new = values_checked = duals_checked = false;
}

}  // namespace stackelberg::lp
