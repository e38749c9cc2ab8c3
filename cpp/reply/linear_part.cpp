#include "reply/linear_part.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stackelberg {
namespace {

void read_point(const lp::Simplex& simplex, const nlp::Program& program, nlp::Vector& point) {
  for (int column = 0; column < program.size(); ++column) point[column] = simplex.value(column);
  program.clip(point);
}

bool same(SparseView one, SparseView other) {
  return std::equal(one.begin(), one.end(), other.begin(), other.end(),
                    [](Entry a, Entry b) { return a.index == b.index && a.value == b.value; });
}

lp::LinearProgram loosened(const lp::LinearProgram& linear, const nlp::Vector& units) {
  const int columns = count(linear.cost);
  lp::LinearProgram elastic{std::vector<double>(columns), linear.lower, linear.upper, {}, {}, {}};
  elastic.cost.push_back(1);
  elastic.lower.push_back(0);
  elastic.upper.push_back(infinity);
  for (int row = 0; row < count(linear.rows); ++row) {
    for (const bool is_upper : {false, true}) {
      if (std::isinf(is_upper ? linear.row_upper[row] : linear.row_lower[row])) continue;
      SparseVector terms(linear.rows[row].begin(), linear.rows[row].end());
      terms.push_back({columns, is_upper ? -units[row] : units[row]});
      elastic.rows.append(terms);
      elastic.row_lower.push_back(is_upper ? -infinity : linear.row_lower[row]);
      elastic.row_upper.push_back(is_upper ? linear.row_upper[row] : infinity);
    }
  }
  return elastic;
}

}  // namespace

void LinearPart::solve(nlp::TapeProgram& program, const Point& point, nlp::Minimum& minimum,
                       const Request& request) {
  nlp::Sample& sample = minimum.sample;
  sample.point.setZero(program.size());
  sample.standing = {};
  const bool is_defined = read(program);
  if (is_defined && has_faint_costs(program, point)) drop_break_even_costs(program, point);
  const lp::Status status = is_defined ? simplex_->solve(request.limits) : lp::Status::failed;
  minimum.is_unbounded = status == lp::Status::unbounded;
  minimum.is_converged = status == lp::Status::optimal;
  minimum.is_strict = !minimum.is_converged || has_one_optimum();
  if (status == lp::Status::infeasible && request.needs_violation) {
    find_least_violation(program, sample, request.limits);
  }
  if (!minimum.is_converged) return program.clip(sample.point);
  read_point(*simplex_, program, sample.point);
  sample.standing = {0, simplex_->objective()};
  sample.magnitude = minimum.cost_scale = 0;
  for (int column = 0; column < program.size(); ++column) {
    const double size = std::abs(linear_.cost[column]);
    sample.magnitude += size * program.precision_unit(column, sample.point[column]);
    minimum.cost_scale += size * program.reach(column, sample.point[column]);
  }
}

/// Brings the simplex up to date. False after a domain error.
bool LinearPart::read(nlp::TapeProgram& program) {
  Functions& functions = program.functions();
  const int columns = program.size();
  const int rows = program.row_count();
  const bool is_first = !simplex_;
  slopes_.assign(columns, 0);
  functions.move_to(slopes_.data());
  functions.prepare_derivatives();

  bool is_defined = true;
  bool has_fixed_matrix = !is_first;
  linear_.row_lower.resize(rows);
  linear_.row_upper.resize(rows);
  for (int row = 0; row < rows; ++row) {
    const bool varies = functions.has_nonlinear_terms(row + 1);
    const double shift =
        functions.fixed_part(row + 1) + (varies ? functions.free_part(row + 1) : 0);
    linear_.row_lower[row] = program.row_lower[row] - shift;
    linear_.row_upper[row] = program.row_upper[row] - shift;
    is_defined = is_defined && std::isfinite(shift);
    has_fixed_matrix = has_fixed_matrix && !varies;
  }
  if (!is_defined || !std::isfinite(functions.free_part(0))) return false;
  linear_.cost.resize(columns);
  functions.gradient(0, linear_.cost.data());

  if (!has_fixed_matrix) {
    SparseRows matrix;
    bool is_same = !is_first;
    for (int row = 0; row < rows; ++row) {
      functions.gradient(row + 1, slopes_.data());
      SparseVector terms;
      for (int column = 0; column < columns; ++column) {
        if (slopes_[column] != 0) terms.push_back({column, slopes_[column]});
      }
      is_same = is_same && same(terms, linear_.rows[row]);
      matrix.append(terms);
    }
    if (!is_same) {
      const lp::Basis basis = is_first ? lp::Basis{} : simplex_->basis();
      linear_.rows = std::move(matrix);
      linear_.lower.assign(program.lower.begin(), program.lower.end());
      linear_.upper.assign(program.upper.begin(), program.upper.end());
      simplex_.emplace(linear_).set_basis(basis);
      elastic_.reset();
    }
  }
  for (int column = 0; column < columns; ++column) simplex_->set_cost(column, linear_.cost[column]);
  for (int row = 0; row < rows; ++row) {
    simplex_->set_bounds(columns + row, linear_.row_lower[row], linear_.row_upper[row]);
  }
  return true;
}

bool LinearPart::has_faint_costs(const nlp::TapeProgram& program, const Point& point) const {
  const Functions& functions = program.functions();
  if (!functions.has_nonlinear_terms(0)) return false;
  double largest_input = 1;
  for (const int input : functions.inputs())
    largest_input = std::max(largest_input, std::abs(point[input]));
  const double faint = tolerance::improvement * functions.unit(0) * largest_input;
  return std::any_of(linear_.cost.begin(), linear_.cost.end(),
                     [&](double cost) { return cost != 0 && std::abs(cost) <= faint; });
}

/// A cost that the last digits of the inputs decide is zero, so that its owner is indifferent.
void LinearPart::drop_break_even_costs(nlp::TapeProgram& program, const Point& point) {
  Functions& functions = program.functions();
  Point nudged = point;
  Random random;
  for (const int input : functions.inputs())
    nudged[input] *= 1 + tolerance::vertex * random.uniform(-1, 1);
  functions.fix(nudged);
  slopes_.assign(program.size(), 0);
  functions.move_to(slopes_.data());
  functions.prepare_derivatives();
  functions.gradient(0, slopes_.data());
  functions.fix(point);
  for (int column = 0; column < program.size(); ++column) {
    double& cost = linear_.cost[column];
    if (std::abs(cost) <= std::abs(slopes_[column] - cost)) simplex_->set_cost(column, cost = 0);
  }
}

bool LinearPart::has_one_optimum() {
  simplex_->clean_reduced_costs();
  for (int variable = 0; variable < simplex_->column_count() + simplex_->row_count(); ++variable) {
    if (simplex_->position(variable) == lp::Position::basic) continue;
    if (simplex_->lower(variable) == simplex_->upper(variable)) continue;
    if (simplex_->reduced_cost(variable) == 0) return false;
  }
  return true;
}

void LinearPart::find_least_violation(const nlp::TapeProgram& program, nlp::Sample& sample,
                                      Limits& limits) {
  if (!elastic_) elastic_.emplace(loosened(linear_, program.row_units));
  int variable = elastic_->column_count();
  for (int row = 0; row < program.row_count(); ++row) {
    const double lower = linear_.row_lower[row];
    const double upper = linear_.row_upper[row];
    if (std::isfinite(lower)) elastic_->set_bounds(variable++, lower, infinity);
    if (std::isfinite(upper)) elastic_->set_bounds(variable++, -infinity, upper);
  }
  if (elastic_->solve(limits) != lp::Status::optimal) return;
  read_point(*elastic_, program, sample.point);
  sample.standing.violation = std::max(elastic_->objective(), tolerance::reply_row);
}

}  // namespace stackelberg
