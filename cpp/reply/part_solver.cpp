#include "reply/part_solver.hpp"

#include <algorithm>
#include <cmath>

#include "nlp/cholesky.hpp"

namespace stackelberg {

PartSolver::PartSolver(const Problem& problem, const Tape& tape, const Part& part)
    : program_(problem, tape, part.variables, {part.cost}, part.rows),
      minima_(1),
      inputs_(program_.functions().inputs().size()) {
  const std::vector<Shape> shapes = program_.functions().shapes();
  cost_degree_ = shapes.front().degree;
  for (int row = 1; row < count(shapes); ++row)
    row_degree_ = std::max(row_degree_, shapes[row].degree);
  // Rows that the player cannot move are met, or not, by the players above.
  if (part.variables.empty()) program_.row_tolerance = tolerance::leader_row;
  if (cost_degree_ == 2) quadratic_ = QuadraticPart::of(tape, part, program_);
  // On a line without rows, golden sections close in on a kink.
  if (std::max(cost_degree_, row_degree_) == Shape::beyond_quadratic && !is_line()) {
    multistart_.kinks = nlp::KinkDescent::of(problem, tape, part.variables, part.cost, part.rows);
  }
}

Reply PartSolver::respond(Point& point, const Request& request) {
  // A part that depends on nobody is solved only once, so it may as well be solved properly.
  const Effort effort = inputs_.empty() ? Effort::exhaustive : request.effort;
  if (!remembers(point, effort)) {
    effort_ = effort;
    program_.fix(point);
    if (program_.size() == 0) {
      program_.evaluate(minima_.front().sample);
      minima_.front().is_strict = is_proved_ = true;
    } else if (is_linear()) {
      linear_.solve(program_, point, minima_.front(), request);
      is_proved_ = true;
      // An answer without its violation must not be given again.
      if (!request.needs_violation && !minima_.front().is_converged) effort_.reset();
    } else if (solve_parabola(request.limits) || solve_from_last(point, effort, request.limits)) {
      is_proved_ = true;
    } else {
      search(point, effort, request);
    }
  }
  const nlp::Minimum& best = minima_.front();
  program_.scatter(best.sample.point, point);
  return {best.is_unbounded ? infinity : best.sample.standing.violation, best.is_unbounded,
          is_proved_};
}

bool PartSolver::remembers(const Point& point, Effort effort) {
  bool is_same = effort_ && (is_proved_ || *effort_ >= effort);
  const std::vector<int>& inputs = program_.functions().inputs();
  for (int index = 0; index < count(inputs); ++index) {
    is_same = is_same && inputs_[index] == point[inputs[index]];
    inputs_[index] = point[inputs[index]];
  }
  return is_same;
}

/// The commonest part of all, a quantity or a price between bounds, has a closed form.
bool PartSolver::solve_parabola(Limits& limits) {
  if (!is_line() || cost_degree_ != 2) return false;
  minima_.resize(1);
  nlp::Minimum& minimum = minima_.front();
  nlp::Sample& sample = minimum.sample;
  const auto within_bounds = [&](double value) {
    return std::min(std::max(value, program_.lower[0]), program_.upper[0]);
  };
  sample.point.resize(program_.size());
  sample.point[0] = within_bounds(0);
  program_.differentiate(sample, slopes_);
  program_.hessian({}, hessian_, limits);
  const double curvature = hessian_(0, 0);
  if (!(curvature > 0)) return false;
  sample.point[0] = within_bounds(sample.point[0] - slopes_.gradient[0] / curvature);
  program_.evaluate(sample);
  minimum.is_converged = minimum.is_strict = true;
  minimum.is_unbounded = false;
  return sample.is_defined;
}

/// An exhaustive look keeps to the general search, and so is a check on this.
bool PartSolver::solve_from_last(const Point& point, Effort effort, Limits& limits) {
  if (!quadratic_ || effort == Effort::exhaustive) return false;
  minima_.assign(1, {{}, true, true});
  return quadratic_->solve(program_, point, minima_.front().sample, limits);
}

void PartSolver::search(const Point& point, Effort effort, const Request& request) {
  if (multistart_.kinks) multistart_.kinks->fix(point);
  hints_.resize(1);
  program_.gather(point, hints_.front().point);
  const bool is_quadratic = cost_degree_ <= 2 && row_degree_ <= 1;
  // An exhaustive look keeps to the general search, and so is a check on the other.
  const auto run = [&](Effort chosen) {
    if (is_line() && request.effort < Effort::exhaustive &&
        line_multistart_.run(program_, hints_, chosen, request.random, minima_)) {
      return;
    }
    minima_ =
        multistart_.run(program_, hints_, chosen, request.random, request.limits, is_quadratic);
  };
  if (is_convex(hints_.front(), request.limits)) {
    run(Effort::local);
    is_proved_ = minima_.front().is_converged;
    if (is_proved_ || effort <= Effort::quick) return;
  }
  is_proved_ = false;
  for (const Point* known : {request.guide, request.rival}) {
    if (known != nullptr && effort > Effort::local)
      program_.gather(*known, hints_.emplace_back().point);
  }
  run(effort);
}

bool PartSolver::is_convex(const nlp::Sample& sample, Limits& limits) {
  const std::vector<Shape> shapes = program_.functions().shapes();
  for (int row = 0; row < program_.row_count(); ++row) {
    if (program_.row_upper[row] < infinity && !shapes[row + 1].is_convex) return false;
    if (program_.row_lower[row] > -infinity && !shapes[row + 1].is_concave) return false;
  }
  if (shapes.front().is_convex || cost_degree_ > 2) return shapes.front().is_convex;
  program_.differentiate(sample, slopes_);
  program_.hessian(nlp::Vector::Zero(program_.row_count()), hessian_, limits);
  hessian_.diagonal() *= 1 + tolerance::tie;
  return nlp::cholesky(hessian_, tolerance::tie_floor * hessian_.norm(), 0, factor_, limits);
}

bool PartSolver::is_level() const {
  return std::any_of(minima_.begin(), minima_.end(),
                     [](const auto& each) { return !each.is_strict; });
}

bool PartSolver::settle(Point& point, Limits& limits) {
  program_.gather(point, settled_.sample.point);
  program_.evaluate(settled_.sample);
  if (is_linear() && minima_.front().cost_scale == 0) return settled_.sample.standing.is_feasible();
  sqp_.minimise(program_, settled_, limits);
  program_.scatter(settled_.sample.point, point);
  const nlp::Standing reached = settled_.sample.standing;
  const double tie = settled_.tie() + minima_.front().tie();
  settled_.sample.point = minima_.front().sample.point;
  program_.evaluate(settled_.sample);
  return reached.is_feasible() && reached.cost <= settled_.sample.standing.cost + tie;
}

}  // namespace stackelberg
