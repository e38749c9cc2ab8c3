#include "problem/quadratic.hpp"

#include <algorithm>
#include <tuple>

#include "base/cancelling_sum.hpp"
#include "problem/formula.hpp"

namespace stackelberg {
namespace {

template <class Term, class Key>
void merge_like_terms(std::vector<Term>& terms, Key key) {
  std::stable_sort(terms.begin(), terms.end(),
                   [&](const Term& one, const Term& other) { return key(one) < key(other); });
  auto kept = terms.begin();
  for (auto next = terms.begin(); next != terms.end();) {
    Term merged = *next;
    CancellingSum sum;
    for (; next != terms.end() && key(*next) == key(merged); ++next) sum.add(next->value);
    merged.value = sum.resolved();
    if (merged.value != 0) *kept++ = merged;
  }
  terms.erase(kept, terms.end());
}

}  // namespace

double Quadratic::at(const Point& point) const {
  double sum = constant + dot(linear, point);
  for (const auto& [first, second, value] : products) sum += value * point[first] * point[second];
  return sum;
}

std::vector<int> Quadratic::variables() const {
  std::vector<int> found = indices(linear);
  for (const Monomial& term : products) found.insert(found.end(), {term.first, term.second});
  return distinct(std::move(found));
}

void Quadratic::add_product(int one, int other, double value) {
  products.push_back({std::min(one, other), std::max(one, other), value});
}

void Quadratic::add(const Quadratic& other, double weight) {
  if (weight == 0) return;
  constant += weight * other.constant;
  for (const auto& [variable, value] : other.linear) linear.push_back({variable, weight * value});
  for (const auto& [first, second, value] : other.products) {
    products.push_back({first, second, weight * value});
  }
}

void Quadratic::add_product(const Quadratic& one, const Quadratic& other, double weight) {
  add(other, weight * one.constant);
  for (const auto& [variable, value] : one.linear) {
    if (other.constant != 0) linear.push_back({variable, weight * value * other.constant});
    for (const Entry& term : other.linear) {
      add_product(variable, term.index, weight * value * term.value);
    }
  }
}

void Quadratic::tidy() {
  merge_like_terms(linear, [](const Entry& term) { return term.index; });
  merge_like_terms(products,
                   [](const Monomial& term) { return std::pair(term.first, term.second); });
}

std::vector<Quadratic> gradient(const Quadratic& formula, const std::vector<int>& variables) {
  std::vector<Quadratic> slopes(variables.size());
  for (const auto& [variable, value] : formula.linear) {
    if (const int place = place_in(variables, variable); place >= 0)
      slopes[place].constant += value;
  }
  for (const auto& [first, second, value] : formula.products) {
    for (const auto& [own, other] : {std::pair(first, second), std::pair(second, first)}) {
      const int place = place_in(variables, own);
      if (place >= 0) slopes[place].linear.push_back({other, value});
    }
  }
  for (Quadratic& slope : slopes) slope.tidy();
  return slopes;
}

Quadratic substitute(const Quadratic& formula, const std::vector<const Quadratic*>& definitions) {
  const auto meaning = [&](int variable) {
    return definitions[variable] != nullptr ? *definitions[variable]
                                            : Quadratic{0, {{variable, 1}}, {}};
  };
  Quadratic result{formula.constant, {}, {}};
  for (const Entry& term : formula.linear) {
    if (definitions[term.index] == nullptr) {
      result.linear.push_back(term);
    } else {
      result.add(*definitions[term.index], term.value);
    }
  }
  for (const Monomial& term : formula.products) {
    if (definitions[term.first] == nullptr && definitions[term.second] == nullptr) {
      result.products.push_back(term);
    } else {
      result.add_product(meaning(term.first), meaning(term.second), term.value);
    }
  }
  result.tidy();
  return result;
}

}  // namespace stackelberg
