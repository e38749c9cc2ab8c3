#include "bindings/bindings.hpp"
#include "exact/diagnosis.hpp"
#include "exact/solve.hpp"

namespace stackelberg {
namespace {

Outcome solve_exact(const Problem& problem, double time_limit, double gap, int threads,
                    const py::object& observer, std::optional<bool> decompose,
                    std::optional<std::size_t> memory, const std::optional<Floats>& start) {
  require(problem.is_linear(), "the exact method needs a linear problem");
  tree::SearchOptions options;
  options.gap = gap;
  options.threads = threads;
  options.memory = memory.value_or(options.memory);
  if (start) options.start = to_point(problem, *start);
  return run_limited(time_limit, observer, true, [&](Limits& limits) {
    return exact::solve(problem, options, decompose, limits);
  });
}

exact::Diagnosis diagnose(const Problem& problem, double time_limit) {
  return run_limited(time_limit, py::none(), false,
                     [&](Limits& limits) { return exact::diagnose(problem, limits); });
}

}  // namespace

void bind_exact(py::module_& module) {
  using exact::Cause;
  using exact::Diagnosis;
  using py::arg;
  module.def("solve_exact", &solve_exact, arg("problem"), py::kw_only(), arg("time_limit"),
             arg("gap"), arg("threads"), arg("observer"), arg("decompose") = py::none(),
             arg("memory") = py::none(), arg("start") = py::none());

  py::native_enum<Cause>(module, "Cause", "enum.Enum")
      .value("conflict", Cause::conflict)
      .value("integrality", Cause::integrality)
      .value("unbounded_follower", Cause::unbounded_follower)
      .value("leader_rows", Cause::leader_rows)
      .value("no_equilibrium", Cause::no_equilibrium)
      .value("unknown", Cause::unknown)
      .finalize();
  py::class_<Diagnosis>(module, "Diagnosis")
      .def_readonly("cause", &Diagnosis::cause)
      .def_readonly("player", &Diagnosis::player)
      .def_readonly("rows", &Diagnosis::rows)
      .def_readonly("variables", &Diagnosis::variables);
  module.def("diagnose", &diagnose, arg("problem"), py::kw_only(), arg("time_limit"));
}

}  // namespace stackelberg
