#include "lp/certificates.hpp"

#include <array>

namespace stackelberg::lp {
namespace {

/// Shares of the largest element below which others are dropped, to be tried in turn. The last
/// few serve chains of tiny entries, whose product is genuine however small.
constexpr std::array drop_shares{
    tolerance::noise, tolerance::dropped, tolerance::negligible, 1e-24, 1e-30, 0.0};

/// The total size of the terms in a variable's element of the row.
double row_terms(const Tableau& tableau, int variable) {
  if (variable >= tableau.matrix.column_count()) return std::abs(tableau.row[variable]);
  double size = 0;
  for (const auto& [row, value] : tableau.matrix.column(variable)) {
    size += std::abs(value * tableau.inverse_row[row]);
  }
  return size;
}

/// One step of iterative refinement on the row of the inverse.
void refine_row(Tableau& tableau, int place) {
  WorkVector& error = tableau.residual;
  error.clear();
  for (int other = 0; other < tableau.row_count(); ++other) {
    error.insert(other, (other == place ? 1 : 0) - tableau.row[tableau.basic[other]]);
  }
  tableau.factors->solve_transposed(error);
  for (const int row : error) tableau.inverse_row.add(row, error[row]);
}

void refine_column(Tableau& tableau, int variable) {
  WorkVector& error = tableau.residual;
  error.clear();
  tableau.matrix.add_column(variable, 1, error);
  for (const int place : tableau.column) {
    tableau.matrix.add_column(tableau.basic[place], -tableau.column[place], error);
  }
  tableau.factors->solve(error);
  for (const int place : error) tableau.column.add(place, error[place]);
}

/// Multiplies out the row of the inverse. True if one basic variable is left in it, as it should
/// be.
bool rebuild_row(Tableau& tableau, int place, double drop_share) {
  tableau.inverse_row.prune(drop_share * tableau.inverse_row.largest());
  WorkVector& row = tableau.row;
  tableau.matrix.combine_rows(tableau.inverse_row, row);
  // No sum of terms is above this, so most elements need no closer look.
  double ceiling = 0;
  for (const int index : tableau.inverse_row) ceiling += std::abs(tableau.inverse_row[index]);
  ceiling *= tableau.matrix.largest_entry();
  row.prune();
  row.remove_if([&](int variable) {
    const double size = std::abs(row[variable]) / tolerance::noise;
    return size <= ceiling && size <= row_terms(tableau, variable);
  });
  const int own = tableau.basic[place];
  return row[own] > 0 && std::none_of(row.begin(), row.end(), [&](int variable) {
           return variable != own && tableau.position[variable] == Position::basic;
         });
}

/// Derives the row activities' rates from the columns'. True if no tight row moves, as none should.
bool rebuild_column(Tableau& tableau, int variable) {
  const int first_activity = tableau.matrix.column_count();
  WorkVector& rates = tableau.residual;
  WorkVector& terms = tableau.moves;
  rates.clear();
  terms.clear();
  const auto include = [&](int moving, double rate) {
    for (const auto& [row, value] : tableau.matrix.column(moving)) {
      rates.add(row, rate * value);
      terms.add(row, std::abs(rate * value));
    }
  };
  if (variable < first_activity) {
    include(variable, 1);
  } else {
    rates.add(variable - first_activity, -1);
  }
  for (const int place : tableau.column) {
    if (tableau.basic[place] < first_activity)
      include(tableau.basic[place], -tableau.column[place]);
  }
  rates.remove_if([&](int row) { return std::abs(rates[row]) <= tolerance::noise * terms[row]; });
  for (int place = 0; place < tableau.row_count(); ++place) {
    const int row = tableau.basic[place] - first_activity;
    if (row >= 0) tableau.column.assign(place, -rates[row]);
  }
  tableau.column.prune();
  return std::all_of(rates.begin(), rates.end(), [&](int row) {
    return tableau.position[first_activity + row] == Position::basic;
  });
}

}  // namespace

bool purify_row(Tableau& tableau, int place) {
  if (rebuild_row(tableau, place, drop_shares.front())) return true;
  for (const double share : drop_shares) {
    tableau.compute_row(place);
    refine_row(tableau, place);
    if (rebuild_row(tableau, place, share)) return true;
  }
  return false;
}

bool purify_column(Tableau& tableau, int variable) {
  for (const double share : drop_shares) {
    tableau.compute_column(variable);
    refine_column(tableau, variable);
    if (share < tolerance::negligible) refine_column(tableau, variable);
    tableau.column.prune(share * tableau.column.largest());
    if (rebuild_column(tableau, variable)) return true;
  }
  return false;
}

Margin farkas_margin(const Tableau& tableau, double sign) {
  Margin margin;
  for (const int variable : tableau.row) {
    const double weight = sign * tableau.row[variable];
    const double term = weight * (weight > 0 ? tableau.lower[variable] : tableau.upper[variable]);
    margin.amount += term;
    margin.noise += tolerance::significance * std::abs(term);
  }
  return margin;
}

double value_noise(const Tableau& tableau) {
  double size = 0;
  for (const int row : tableau.inverse_row) {
    double terms = 0;
    for (const auto& [column, value] : tableau.matrix.row(row)) {
      terms += std::abs(value * tableau.value[column]);
    }
    size += std::abs(tableau.inverse_row[row]) * terms;
  }
  return tolerance::significance * size;
}

Margin descent_margin(const Tableau& tableau, int variable, double sign) {
  Margin margin;
  const auto include = [&](int moving, double rate) {
    if (moving >= count(tableau.cost)) return;
    margin.amount -= rate * tableau.cost[moving];
    margin.noise += tolerance::resolution * std::abs(rate * tableau.cost[moving]);
  };
  include(variable, sign);
  for (const int place : tableau.column)
    include(tableau.basic[place], -sign * tableau.column[place]);
  // Rounding in a tight row tilts the edge, at the price of that row's dual value.
  const WorkVector& row_terms = tableau.moves;
  for (const int row : row_terms) {
    const int activity = tableau.matrix.column_count() + row;
    if (tableau.position[activity] == Position::basic) continue;
    margin.noise += tolerance::rounding * std::abs(tableau.reduced_cost[activity]) * row_terms[row];
  }
  return margin;
}

}  // namespace stackelberg::lp
