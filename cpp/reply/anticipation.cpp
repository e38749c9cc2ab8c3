#include "reply/anticipation.hpp"

#include <algorithm>
#include <cmath>

#include "problem/family.hpp"

namespace stackelberg {
namespace {

/// By node: whether it is defined at every point, as a polynomial is.
std::vector<bool> defined_everywhere(const Tape& tape) {
  std::vector<bool> is_defined;
  for (const TapeNode& node : tape) {
    const bool is_square = node.operation == Operation::power &&
                           tape[node.right].operation == Operation::constant &&
                           tape[node.right].number == 2;
    const bool is_polynomial =
        is_square || node.operation <= Operation::multiply || node.operation == Operation::negate;
    const int operands = operand_count(node.operation);
    is_defined.push_back(is_polynomial && (operands < 1 || is_defined[node.left]) &&
                         (operands < 2 || is_defined[node.right]));
  }
  return is_defined;
}

std::vector<Formula> partial_costs_below(const Problem& problem, int head) {
  const std::vector<bool> is_defined = defined_everywhere(problem.tape);
  std::vector<Formula> costs;
  for (const int member : family_members(problem, head)) {
    const int node = problem.players[member].cost_node;
    if (member == head || node == no_node || is_defined[node]) continue;
    costs.push_back(cost_formula(problem, member));
  }
  return costs;
}

}  // namespace

Anticipation::Anticipation(const Problem& problem, const std::vector<int>& line,
                           const LinearSolver& solve)
    : variables_(distinct(problem.players[line.front()].variables)),
      followers_(problem, line, solve),
      interest_(problem, problem.tape, family_variables(problem, line.front()),
                {cost_formula(problem, line.front())}, problem.players[line.front()].rows),
      others_(problem.tape, partial_costs_below(problem, line.front()), {}) {
  lower.resize(count(variables_));
  upper.resize(count(variables_));
  for (int index = 0; index < size(); ++index) {
    lower[index] = problem.lower[variables_[index]];
    upper[index] = problem.upper[variables_[index]];
  }
  row_lower = interest_.row_lower;
  row_upper = interest_.row_upper;
  row_units = interest_.row_units;
  interest_.row_tolerance = tolerance::leader_row;
}

void Anticipation::place(const Point& point, nlp::Sample& sample) const {
  sample.context = point;
  sample.point.resize(size());
  for (int index = 0; index < size(); ++index) sample.point[index] = point[variables_[index]];
  clip(sample.point);
}

void Anticipation::evaluate(nlp::Sample& sample) { evaluate(sample, request_.value()); }

void Anticipation::evaluate(nlp::Sample& sample, const Request& request) {
  Point& point = sample.context;
  for (int index = 0; index < size(); ++index) point[variables_[index]] = sample.point[index];
  reply_ = request.limits.reached() ? Reply::cut_short() : followers_.respond(point, request);
  // A reply that a limit cut short may be wrong.
  if (request.limits.reason() != Stop::none) {
    sample.standing = {};
    sample.is_defined = false;
    return;
  }
  others_.fix(point);
  for (int other = 0; other < others_.size() && reply_.violation == 0; ++other) {
    if (!std::isfinite(others_.fixed_part(other))) reply_.violation = infinity;
  }

  interest_.fix(point);
  interest_.gather(point, whole_.point);
  interest_.evaluate(whole_);
  sample.standing = {whole_.standing.violation + reply_.violation, whole_.standing.cost};
  sample.magnitude = whole_.magnitude;
  sample.rows = whole_.rows;
  sample.row_magnitudes = whole_.row_magnitudes;
  sample.is_defined = reply_.violation == 0 && std::isfinite(sample.standing.violation);
}

/// False if the step leaves the bounds, or the followers have no reply there.
bool Anticipation::find_neighbour(const nlp::Sample& sample, int variable, double step,
                                  nlp::Sample& trial) {
  const double value = std::clamp(sample.point[variable] + step, lower[variable], upper[variable]);
  if (std::abs(value - sample.point[variable]) < std::abs(step) / 2) return false;
  trial.context = sample.context;
  trial.point = sample.point;
  trial.point[variable] = value;
  evaluate(trial, request_.value().with(Effort::local));
  return trial.is_defined;
}

void Anticipation::differentiate(const nlp::Sample& sample, nlp::Slopes& slopes) {
  slopes.gradient.setZero(size());
  slopes.normals.setZero(size(), row_count());
  slopes.curvatures.setZero(size());
  slopes.is_rough = false;
  for (int variable = 0; variable < size(); ++variable) {
    if (request_.value().limits.reason() != Stop::none) return;
    const double unit = precision_unit(variable, sample.point[variable]);
    const double step = tolerance::difference * unit;
    const nlp::Sample& ahead = find_neighbour(sample, variable, step, ahead_) ? ahead_ : sample;
    const nlp::Sample& behind = find_neighbour(sample, variable, -step, behind_) ? behind_ : sample;
    const double width = ahead.point[variable] - behind.point[variable];
    if (width == 0) continue;
    slopes.gradient[variable] = (ahead.standing.cost - behind.standing.cost) / width;
    slopes.normals.row(variable) = (ahead.rows - behind.rows).transpose() / width;
    if (&ahead == &sample || &behind == &sample) continue;
    const double bend = ahead.standing.cost + behind.standing.cost - 2 * sample.standing.cost;
    slopes.curvatures[variable] = bend / (step * step);
    const double magnitude = std::max(sample.magnitude, interest_.functions().unit(0));
    slopes.is_rough =
        slopes.is_rough || std::abs(bend) / step * unit > tolerance::roughness * magnitude;
  }
}

}  // namespace stackelberg
