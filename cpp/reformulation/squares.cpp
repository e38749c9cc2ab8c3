#include "reformulation/squares.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "base/disjoint_sets.hpp"
#include "problem/formula.hpp"

namespace stackelberg::reformulation {
namespace {

using Squares = std::vector<WeightedSquare>;

/// A dense matrix of more variables than this is not tried.
constexpr int largest_part = 3000;

/// One connected part as x'Ax, with A scaled to a unit diagonal.
class Form {
 public:
  Form(const std::vector<Monomial>& products, std::vector<int> variables)
      : variables_(std::move(variables)) {
    const int size = count(variables_);
    matrix_.setZero(size, size);
    for (const auto& [first, second, value] : products) {
      matrix_(place_in(variables_, first), place_in(variables_, second)) += value / 2;
      matrix_(place_in(variables_, second), place_in(variables_, first)) += value / 2;
    }
    scales_ = matrix_.diagonal().cwiseSqrt();
    matrix_ = scales_.cwiseInverse().asDiagonal() * matrix_ * scales_.cwiseInverse().asDiagonal();
  }

  std::optional<Squares> squares(bool& is_nearly_singular) {
    take_common_square();
    for (Eigen::Index pivot = 0; matrix_.diagonal().maxCoeff(&pivot) > tolerance::flat_form;) {
      is_nearly_singular |= matrix_(pivot, pivot) < tolerance::faint_curvature;
      take(matrix_.col(pivot) / matrix_(pivot, pivot), matrix_(pivot, pivot));
    }
    is_nearly_singular |= matrix_.diagonal().maxCoeff() > tolerance::flat_form / 10;
    if (matrix_.cwiseAbs().maxCoeff() > tolerance::flat_form) return std::nullopt;
    return squares_;
  }

 private:
  /// Takes out v v' if that leaves a diagonal without negative entries.
  void take_common_square() {
    if (matrix_.rows() < 3 || matrix_(1, 2) == 0) return;
    const double first = matrix_(0, 1) * matrix_(0, 2) / matrix_(1, 2);
    if (!(first > 0)) return;
    Eigen::VectorXd common = matrix_.col(0) / first;
    common[0] = 1;
    Eigen::MatrixXd rest = matrix_ - first * common * common.transpose();
    if (rest.diagonal().minCoeff() < -tolerance::flat_form) return;
    rest.diagonal().setZero();
    if (rest.cwiseAbs().maxCoeff() <= tolerance::flat_form) take(common, first);
  }

  void take(const Eigen::VectorXd& direction, double weight) {
    SparseVector terms;
    for (int place = 0; place < count(variables_); ++place) {
      if (std::abs(direction[place]) > tolerance::flat_form)
        terms.push_back({place, direction[place]});
    }
    for (const auto& [column, value] : terms) {
      for (const Entry& row : terms) matrix_(row.index, column) -= weight * value * row.value;
    }
    const double unit = terms.front().value * scales_[terms.front().index];
    for (Entry& term : terms)
      term = {variables_[term.index], term.value * scales_[term.index] / unit};
    squares_.push_back({weight * unit * unit, std::move(terms)});
  }

  std::vector<int> variables_;
  Eigen::MatrixXd matrix_;
  Eigen::VectorXd scales_;
  Squares squares_;
};

std::optional<Squares> squares_of_part(const std::vector<Monomial>& products,
                                       bool& is_nearly_singular) {
  const std::vector<int> variables = Quadratic{0, {}, products}.variables();
  const auto is_rising = [](const Monomial& term) {
    return term.first == term.second && term.value > 0;
  };
  if (std::count_if(products.begin(), products.end(), is_rising) < count(variables)) return {};
  if (count(variables) == 1) return Squares{{products.front().value, {{variables.front(), 1}}}};
  if (count(variables) > largest_part) return {};
  return Form(products, variables).squares(is_nearly_singular);
}

}  // namespace

SquaresAndRest as_squares(const std::vector<Monomial>& products) {
  const std::vector<int> variables = Quadratic{0, {}, products}.variables();
  DisjointSets sets(count(variables));
  for (const Monomial& term : products) {
    sets.merge(place_in(variables, term.first), place_in(variables, term.second));
  }
  std::map<int, std::vector<Monomial>> parts;
  for (const Monomial& term : products)
    parts[sets.root(place_in(variables, term.first))].push_back(term);

  SquaresAndRest result;
  for (const auto& [root, part] : parts) {
    if (const auto squares = squares_of_part(part, result.is_nearly_singular)) {
      result.squares.insert(result.squares.end(), squares->begin(), squares->end());
    } else {
      result.rest.insert(result.rest.end(), part.begin(), part.end());
    }
  }
  return result;
}

}  // namespace stackelberg::reformulation
