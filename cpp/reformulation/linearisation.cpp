#include "reformulation/linearisation.hpp"

#include <algorithm>
#include <tuple>

#include "reformulation/squares.hpp"

namespace stackelberg::reformulation {
namespace {

SquaresAndRest harmless_squares(std::vector<Monomial> products, double strain) {
  if (strain == 0) return {{}, std::move(products)};
  for (Monomial& term : products) term.value *= strain;
  SquaresAndRest parts = as_squares(products);
  for (Monomial& term : parts.rest) term.value *= strain;
  // A square of one variable is convex, whatever stands beside it.
  const auto is_square = [&](const Monomial& term) {
    if (term.first != term.second || strain * term.value < 0) return false;
    parts.squares.push_back({strain * term.value, {{term.first, 1}}});
    return true;
  };
  parts.rest.erase(std::remove_if(parts.rest.begin(), parts.rest.end(), is_square),
                   parts.rest.end());
  return parts;
}

}  // namespace

Quadratic Lineariser::linearise(const Quadratic& formula, double strain) {
  Quadratic linear{formula.constant, formula.linear, {}};
  const SquaresAndRest parts = harmless_squares(formula.products, strain);
  for (const auto& [weight, terms] : parts.squares) {
    const auto [base, multiple] = sum_of(terms);
    linear.linear.push_back({square_of(base), strain * weight * multiple * multiple});
  }
  for (const Monomial& term : parts.rest) {
    if (term.first == term.second)
      linear.linear.push_back({product_of(term.first, term.first), term.value});
  }
  for (const auto& [factor, partners] : by_factor(parts.rest)) {
    if (partners.empty()) continue;
    const auto [partner, multiple] = sum_of(partners);
    linear.linear.push_back({product_of(factor, partner), multiple});
  }
  linear.tidy();
  return linear;
}

Difficulty Lineariser::difficulty(const Quadratic& formula, double strain) const {
  const std::vector<Monomial> rest = harmless_squares(formula.products, strain).rest;
  const auto has_multiplier = [&](const Monomial& term) {
    return term.second >= count(is_leaders_);
  };
  return {std::any_of(rest.begin(), rest.end(), has_multiplier), count(by_factor(rest)),
          count(rest)};
}

/// A factor's own square is not among its partners.
std::map<int, SparseVector> Lineariser::by_factor(const std::vector<Monomial>& products) const {
  std::map<int, int> uses;
  for (const Monomial& term : products) {
    ++uses[term.first];
    ++uses[term.second];
  }
  const auto merit = [&](int column) {
    return std::tuple(uses[column], column < count(is_leaders_) && is_leaders_[column]);
  };
  std::map<int, SparseVector> groups;
  for (const auto& [first, second, value] : products) {
    const bool is_first = merit(first) >= merit(second);
    SparseVector& partners = groups[is_first ? first : second];
    if (first != second) partners.push_back({is_first ? second : first, value});
  }
  return groups;
}

Entry Lineariser::sum_of(SparseVector terms) {
  if (terms.size() == 1) return terms.front();
  std::sort(terms.begin(), terms.end(),
            [](Entry one, Entry other) { return one.index < other.index; });
  const double multiple = terms.front().value;
  std::vector<std::pair<int, double>> key;
  for (Entry& term : terms) key.emplace_back(term.index, term.value /= multiple);
  const auto [found, is_new] = sums_.try_emplace(key, single_.program.variable_count());
  if (is_new) {
    Label label = single_.column_labels[terms.front().index];
    label.role = "sum";
    terms.push_back({single_.add_column(-infinity, infinity, label), -1});
    single_.add_row(terms, 0, 0, label);
  }
  return {found->second, multiple};
}

int Lineariser::square_of(int base) {
  const auto [found, is_new] = squares_.try_emplace(base, single_.program.variable_count());
  if (is_new) {
    Label label = single_.column_labels[base];
    label.role = "square";
    single_.squares.push_back({single_.add_column(0, infinity, label), base, is_implied_});
  }
  return found->second;
}

int Lineariser::product_of(int factor, int partner) {
  const auto [found, is_new] =
      products_.try_emplace(std::minmax(factor, partner), single_.program.variable_count());
  if (is_new) {
    Label label = single_.column_labels[factor];
    label.role = "product";
    single_.products.push_back(
        {single_.add_column(-infinity, infinity, label), factor, partner, is_implied_});
  }
  return found->second;
}

}  // namespace stackelberg::reformulation
