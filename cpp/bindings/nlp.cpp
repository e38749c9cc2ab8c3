// The numerical parts on their own: a local descent, and the rest for tests.
#include <numeric>

#include "bindings/bindings.hpp"
#include "nlp/quadratic.hpp"
#include "nlp/sqp.hpp"
#include "nlp/tape_program.hpp"

namespace stackelberg {
namespace {

nlp::Vector to_eigen(const Floats& values, py::ssize_t size) {
  require(values.size() == size, "an array has the wrong size");
  return Eigen::Map<const nlp::Vector>(values.data(), size);
}

/// Each column becomes a row.
Floats from_columns(const nlp::Matrix& matrix) {
  return Floats({matrix.cols(), matrix.rows()}, matrix.data());
}

Floats from_eigen(const nlp::Vector& vector) { return Floats(vector.size(), vector.data()); }

/// The leader's cost and all rows, in the leader's variables, evaluated at the point.
nlp::TapeProgram leaders_program(const Problem& problem, const Floats& values,
                                 nlp::Sample& sample) {
  const Point point = to_point(problem, values);
  std::vector<int> rows(problem.row_count());
  std::iota(rows.begin(), rows.end(), 0);
  nlp::TapeProgram program(problem, problem.tape, distinct(problem.leader().variables),
                           {cost_formula(problem, 0)}, rows);
  program.fix(point);
  program.gather(point, sample.point);
  program.evaluate(sample);
  return program;
}

py::tuple differentiate(const Problem& problem, const Floats& point, const Floats& multipliers) {
  nlp::Sample sample;
  nlp::TapeProgram program = leaders_program(problem, point, sample);
  nlp::Slopes slopes;
  nlp::Matrix hessian;
  program.differentiate(sample, slopes);
  Limits limits;
  program.hessian(to_eigen(multipliers, program.row_count()), hessian, limits);
  return py::make_tuple(from_eigen(slopes.gradient), from_columns(slopes.normals),
                        from_columns(hessian));
}

py::tuple descend(const Problem& problem, const Floats& start, double time_limit) {
  nlp::Minimum minimum;
  nlp::TapeProgram program = leaders_program(problem, start, minimum.sample);
  const bool is_converged = run_limited(time_limit, py::none(), false, [&](Limits& limits) {
    nlp::Sqp().minimise(program, minimum, limits);
    return minimum.is_converged;
  });
  return py::make_tuple(from_eigen(minimum.sample.point), is_converged);
}

py::object solve_quadratic(const Floats& factor, const Floats& gradient, const Floats& rows,
                           const Floats& lower, const Floats& upper) {
  const py::ssize_t size = gradient.size();
  const py::ssize_t row_count = rows.shape(0);
  nlp::QuadraticProgram program;
  program.factor = to_eigen(factor, size * size).reshaped(size, size).transpose();
  program.gradient = to_eigen(gradient, size);
  program.normals = to_eigen(rows, row_count * size).reshaped(size, row_count);
  program.lower = to_eigen(lower, row_count + size);
  program.upper = to_eigen(upper, row_count + size);
  program.slack.setConstant(row_count + size, tolerance::reply_row);
  nlp::QuadraticSolver solver;
  Limits limits;
  if (!solver.solve(program, limits)) return py::none();
  return py::make_tuple(from_eigen(solver.solution()), from_eigen(solver.multipliers()));
}

}  // namespace

void bind_nlp(py::module_& module) {
  using py::arg;
  module.def("differentiate", &differentiate, arg("problem"), arg("point"), arg("multipliers"));
  module.def("descend", &descend, arg("problem"), arg("start"), py::kw_only(),
             arg("time_limit") = infinity);
  module.def("solve_quadratic", &solve_quadratic, arg("factor"), arg("gradient"), arg("rows"),
             arg("lower"), arg("upper"));
}

}  // namespace stackelberg
