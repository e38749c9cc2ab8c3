#include "nlp/ordered_cholesky.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stackelberg::nlp {
namespace {

std::vector<int> places_by_neighbours(const SparseRows& base, const SparseRows& rows) {
  std::vector<std::size_t> neighbours(base.size());
  for (int variable = 0; variable < count(base); ++variable)
    neighbours[variable] = base[variable].size();
  for (int row = 0; row < count(rows); ++row) {
    for (const Entry& term : rows[row]) neighbours[term.index] += rows[row].size();
  }
  std::vector<int> order(base.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int one, int other) { return neighbours[one] < neighbours[other]; });
  std::vector<int> places(order.size());
  for (int place = 0; place < count(order); ++place) places[order[place]] = place;
  return places;
}

SparseRows in_places(const SparseRows& rows, const std::vector<int>& places) {
  const auto is_earlier = [](Entry one, Entry other) { return one.index < other.index; };
  SparseRows moved;
  SparseVector terms;
  for (int row = 0; row < count(rows); ++row) {
    terms.clear();
    for (const auto& [variable, value] : rows[row]) terms.push_back({places[variable], value});
    if (!std::is_sorted(terms.begin(), terms.end(), is_earlier))
      std::sort(terms.begin(), terms.end(), is_earlier);
    moved.append(terms);
  }
  return moved;
}

}  // namespace

OrderedCholesky::OrderedCholesky(const SparseRows& base, const SparseRows& rows)
    : places_(places_by_neighbours(base, rows)),
      base_(in_places(base, places_)),
      rows_(in_places(rows, places_)) {}

bool OrderedCholesky::factorise(const std::vector<double>& diagonal,
                                const std::vector<double>& weights, double least, Limits& limits) {
  constexpr int columns_between_looks = 64;
  assemble(diagonal, weights);
  work_ = least * lower_.diagonal().cwiseAbs();
  for (int column = 0; column < count(places_); ++column) {
    if (!(lower_(column, column) > work_[column])) return false;
    if ((column + 1) % columns_between_looks == 0 && limits.reached()) return false;
    eliminate(column);
  }
  return true;
}

void OrderedCholesky::assemble(const std::vector<double>& diagonal,
                               const std::vector<double>& weights) {
  lower_.setZero(count(places_), count(places_));
  for (int variable = 0; variable < count(places_); ++variable) {
    const int place = places_[variable];
    for (const auto& [other, value] : base_[variable]) lower_(other, place) = value;
    lower_(place, place) += diagonal[variable];
  }
  for (int row = 0; row < count(rows_); ++row) {
    if (weights[row] == 0) continue;
    const SparseView terms = rows_[row];
    for (const Entry* one = terms.begin(); one != terms.end(); ++one) {
      const double factor = weights[row] * one->value;
      auto column = lower_.col(one->index);
      for (const auto& [place, value] : SparseView(one, terms.end()))
        column[place] += factor * value;
    }
  }
}

void OrderedCholesky::eliminate(int column) {
  const int size = count(places_);
  lower_.col(column).tail(size - column) /= std::sqrt(lower_(column, column));
  for (int later = column + 1; later < size; ++later) {
    const double factor = lower_(later, column);
    if (factor == 0) continue;
    lower_.col(later).tail(size - later) -= factor * lower_.col(column).tail(size - later);
  }
}

// Rotations, which are hyperbolic if the change is negative.
bool OrderedCholesky::reweigh(int row, double change) {
  constexpr double least_share = 1e-6;
  const int size = count(places_);
  const double sign = std::copysign(1.0, change);
  work_.setZero();
  for (const auto& [place, value] : rows_[row]) work_[place] = std::sqrt(sign * change) * value;
  for (int place = 0; place < size; ++place) {
    if (work_[place] == 0) continue;
    const double sine = work_[place] / lower_(place, place);
    const double share = 1 + sign * sine * sine;
    if (!(share > least_share)) return false;
    const double cosine = std::sqrt(share);
    auto column = lower_.col(place).tail(size - place);
    auto rest = work_.tail(size - place);
    column = (column + sign * sine * rest) * (1 / cosine);
    rest = cosine * rest - sine * column;
  }
  return true;
}

void OrderedCholesky::solve(std::vector<double>& vector) {
  const int size = count(places_);
  for (int variable = 0; variable < size; ++variable) work_[places_[variable]] = vector[variable];
  for (int place = 0; place < size; ++place) {
    const int rest = size - place - 1;
    work_[place] /= lower_(place, place);
    work_.tail(rest) -= work_[place] * lower_.col(place).tail(rest);
  }
  for (int place = size - 1; place >= 0; --place) {
    const int rest = size - place - 1;
    work_[place] -= lower_.col(place).tail(rest).dot(work_.tail(rest));
    work_[place] /= lower_(place, place);
  }
  for (int variable = 0; variable < size; ++variable) vector[variable] = work_[places_[variable]];
}

}  // namespace stackelberg::nlp
