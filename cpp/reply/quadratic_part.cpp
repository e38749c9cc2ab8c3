#include "reply/quadratic_part.hpp"

#include <array>
#include <cmath>
#include <utility>

namespace stackelberg {
namespace {

/// With fewer variables, starting afresh is as quick.
constexpr int least_kept_variables = 16;
/// A part that is never convex, or always has ties, is left to the general search.
constexpr int most_failures = 8;

void move_to_origin(Functions& functions, const Point& point, int size) {
  functions.fix(point);
  functions.move_to(std::vector<double>(size).data());
  functions.prepare_derivatives();
}

nlp::Vector gradient_of(Functions& functions, int function, int size) {
  nlp::Vector gradient(size);
  functions.gradient(function, gradient.data());
  return gradient;
}

/// Of a weighted sum of two functions.
nlp::Matrix hessian_of(Functions& functions, std::array<double, 2> weights, int size,
                       Limits& limits) {
  nlp::Matrix hessian(size, size);
  functions.hessian(weights.data(), hessian.data(), limits);
  return hessian;
}

SparseRows rows_of(nlp::TapeProgram& program) {
  SparseRows rows;
  SparseVector terms;
  for (int row = 0; row < program.row_count(); ++row) {
    const nlp::Vector normal = gradient_of(program.functions(), row + 1, program.size());
    terms.clear();
    for (int variable = 0; variable < program.size(); ++variable) {
      if (normal[variable] != 0) terms.push_back({variable, normal[variable]});
    }
    rows.append(terms);
  }
  return rows;
}

}  // namespace

std::optional<QuadraticPart> QuadraticPart::of(const Tape& tape, const Part& part,
                                               nlp::TapeProgram& program) {
  if (program.size() < least_kept_variables) return std::nullopt;
  for (int row = 0; row < program.row_count(); ++row) {
    if (program.functions().has_nonlinear_terms(row + 1)) return std::nullopt;
  }
  return QuadraticPart(tape, sort_terms(tape, part, program.functions().inputs()), program);
}

QuadraticPart::Terms QuadraticPart::sort_terms(const Tape& tape, const Part& part,
                                               const std::vector<int>& inputs) {
  std::vector<Formula> each;
  each.reserve(part.cost.nodes.size());
  for (const Entry& term : part.cost.nodes) each.push_back({0, {}, {term}});
  const std::vector<Shape> shapes = Functions(tape, each, variables_in(tape, part.cost)).shapes();
  Terms terms{{0, part.cost.linear, {}}, {}, {}};
  for (int index = 0; index < count(each); ++index) {
    Formula& moving = shapes[index].degree <= 2 ? terms.tilted : terms.bending;
    (mentions(tape, each[index], inputs) ? moving : terms.fixed)
        .nodes.push_back(part.cost.nodes[index]);
  }
  return terms;
}

QuadraticPart::QuadraticPart(const Tape& tape, const Terms& terms, nlp::TapeProgram& program)
    : steady_terms_(Functions(tape, {terms.fixed, terms.tilted}, program.variables())),
      moving_terms_(tape, {terms.tilted, terms.bending}, program.variables()) {
  SparseRows rows = rows_of(program);
  for (int variable = 0; variable < program.size(); ++variable) {
    if (std::isinf(program.lower[variable]) && std::isinf(program.upper[variable])) continue;
    bounded_.push_back(variable);
    rows.append(SparseVector{{variable, 1}});
  }
  solver_ = nlp::WarmQuadratic(std::move(rows), program.size());
}

bool QuadraticPart::solve(nlp::TapeProgram& program, const Point& point, nlp::Sample& sample,
                          Limits& limits) {
  if (failures_ >= most_failures) return false;
  ++failures_;
  if (!read_bounds(program) || !read_cost(point, limits) || !solver_.solve(limits)) return false;
  sample.point = nlp::Vector::Map(solver_.solution().data(), program.size());
  program.clip(sample.point);
  sample.standing = {0, 0};
  failures_ = 0;
  return true;
}

bool QuadraticPart::read_cost(const Point& point, Limits& limits) {
  if (!steady_ && !read_steady_terms(point, limits)) return false;
  const int size = count(solver_.gradient);
  move_to_origin(moving_terms_, point, size);
  auto gradient = nlp::Vector::Map(solver_.gradient.data(), size);
  gradient =
      steady_->gradient + gradient_of(moving_terms_, 0, size) + gradient_of(moving_terms_, 1, size);
  return gradient.allFinite() && read_hessian(limits);
}

bool QuadraticPart::read_steady_terms(const Point& point, Limits& limits) {
  const int size = count(solver_.gradient);
  Functions& terms = steady_terms_.value();
  move_to_origin(terms, point, size);
  Derivatives found{gradient_of(terms, 0, size), hessian_of(terms, {1, 1}, size, limits)};
  if (!found.hessian.allFinite()) return false;
  steady_ = std::make_shared<const Derivatives>(std::move(found));
  steady_terms_.reset();
  return true;
}

bool QuadraticPart::read_hessian(Limits& limits) {
  if (!moving_terms_.has_nonlinear_terms(1)) {
    return is_convex_ = is_convex_ || solver_.set_hessian(steady_->hessian, limits);
  }
  nlp::Matrix bend = hessian_of(moving_terms_, {0, 1}, count(solver_.gradient), limits);
  if (is_convex_ && bend == bend_) return true;
  bend_ = std::move(bend);
  return is_convex_ = solver_.set_hessian(steady_->hessian + bend_, limits);
}

bool QuadraticPart::read_bounds(const nlp::TapeProgram& program) {
  int row = 0;
  for (; row < program.row_count(); ++row) {
    const double shift = program.functions().fixed_part(row + 1);
    solver_.lower[row] = program.row_lower[row] - shift;
    solver_.upper[row] = program.row_upper[row] - shift;
    if (!std::isfinite(shift) || solver_.lower[row] > solver_.upper[row]) return false;
  }
  for (const int variable : bounded_) {
    solver_.lower[row] = program.lower[variable];
    solver_.upper[row++] = program.upper[variable];
  }
  return (program.lower.array() <= program.upper.array()).all();
}

}  // namespace stackelberg
