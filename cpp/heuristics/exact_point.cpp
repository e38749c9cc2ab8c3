#include "heuristics/exact_point.hpp"

#include <algorithm>
#include <utility>

#include "nlp/sqp.hpp"
#include "nlp/tape_program.hpp"
#include "reformulation/tightening.hpp"
#include "tree/pattern.hpp"
#include "tree/single_level_judge.hpp"

namespace stackelberg::heuristics {
namespace {

constexpr int most_dense_variables = 700;

/// The essential rows, with each square and product written out on a tape.
class CurvedProblem {
 public:
  explicit CurvedProblem(const reformulation::SingleLevel& single)
      : nodes_(single.program.variable_count(), no_node) {
    problem.lower = single.program.lower;
    problem.upper = single.program.upper;
    problem.integer.resize(nodes_.size());
    problem.players.emplace_back();
    for (const auto& square : single.squares) {
      if (!square.is_implied)
        nodes_[square.column] =
            push(Operation::multiply, variable(square.base), variable(square.base));
    }
    for (const auto& product : single.products) {
      if (!product.is_implied)
        nodes_[product.column] =
            push(Operation::multiply, variable(product.factor), variable(product.partner));
    }
    for (int row = 0; row < single.essential_rows; ++row) {
      SparseVector linear;
      const int node = write_out(single.program.rows[row], linear);
      problem.add_row(0, linear, single.program.row_lower[row], single.program.row_upper[row],
                      node);
    }
    Player& leader = problem.players.front();
    leader.cost_node = write_out(single.program.leader().cost, leader.cost);
  }

  void hold(const tree::Decision& decision) {
    const int row = decision.index - problem.variable_count();
    (row < 0 ? problem.lower[decision.index] : problem.row_lower[row]) = decision.value;
    (row < 0 ? problem.upper[decision.index] : problem.row_upper[row]) = decision.value;
  }
  bool is_curve(int column) const { return nodes_[column] != no_node; }

  Problem problem;

 private:
  int push(Operation operation, int left, int right, double number = 0) {
    problem.tape.push_back({operation, left, right, number});
    return count(problem.tape) - 1;
  }
  int variable(int column) { return push(Operation::variable, column, no_node); }

  int write_out(SparseView terms, SparseVector& linear) {
    int sum = no_node;
    for (const auto& [column, value] : terms) {
      if (!is_curve(column)) {
        linear.push_back({column, value});
        continue;
      }
      const int term = push(Operation::multiply, push(Operation::constant, no_node, no_node, value),
                            nodes_[column]);
      sum = sum == no_node ? term : push(Operation::add, sum, term);
    }
    return sum;
  }

  std::vector<int> nodes_;
};

/// None also if there are no curves, or too many variables for dense matrices.
std::optional<Point> descend_on_curves(const reformulation::SingleLevel& single, Point point,
                                       Limits& limits) {
  CurvedProblem curved(single);
  const Problem& problem = curved.problem;
  if (problem.tape.empty()) return std::nullopt;
  const std::vector<double> units = reformulation::units_of(lp::Simplex(relax(single.program)));
  for (const tree::Decision& decision : tree::pattern_of(single, point, units))
    curved.hold(decision);
  std::vector<int> moving;
  for (int column = 0; column < single.essential_columns; ++column) {
    if (problem.lower[column] == problem.upper[column]) {
      point[column] = problem.lower[column];
    } else if (!curved.is_curve(column)) {
      moving.push_back(column);
    }
  }
  if (moving.empty() || count(moving) > most_dense_variables) return std::nullopt;

  nlp::TapeProgram program(problem, problem.tape, moving, {cost_formula(problem, 0)},
                           problem.leader().rows);
  program.fix(point);
  nlp::Minimum minimum;
  program.gather(point, minimum.sample.point);
  program.evaluate(minimum.sample);
  nlp::Sqp().minimise(program, minimum, limits);
  if (!minimum.sample.standing.is_feasible() || minimum.is_unbounded) return std::nullopt;
  program.scatter(minimum.sample.point, point);
  single.straighten(point);
  return point;
}

std::optional<Point> solve_pattern(const reformulation::SingleLevel& single, const Point& point,
                                   Limits& limits) {
  tree::Incumbent incumbent(single.program.leader());
  incumbent.reset(tolerance::pricing, infinity);
  tree::Relaxation relaxation(single.program);
  tree::SingleLevelJudge judge(single, relaxation, incumbent);
  relaxation.reset();
  judge.hold_pattern(point);
  for (const auto& [column, base, is_implied] : single.squares) {
    const auto [terms, upper] = reformulation::tangent(column, base, point[base]);
    relaxation.apply(tree::Decision::add({terms, upper}));
  }
  judge.complete(point, false, infinity, limits);
  const tree::Candidate& found = incumbent.best();
  return found.cost < infinity && found.ray.empty() ? std::optional(found.point) : std::nullopt;
}

}  // namespace

std::optional<Point> make_exact(const reformulation::SingleLevel& single, const Point& point,
                                Limits& limits) {
  const std::optional<Point> descended = descend_on_curves(single, point, limits);
  if (!descended || !single.meets_essential_rows(*descended))
    return solve_pattern(single, point, limits);
  tree::TieBreakers tie_breakers(single,
                                 reformulation::units_of(lp::Simplex(relax(single.program))));
  return tie_breakers.blockers(*descended) ? std::nullopt : descended;
}

}  // namespace stackelberg::heuristics
