#include "bindings/bindings.hpp"
#include "exact/diagnosis.hpp"
#include "exact/solve.hpp"
#include "reformulation/binary_products.hpp"

namespace stackelberg {
namespace {

Outcome solve_exact(const Problem& problem, double time_limit, double gap, int threads,
                    const py::object& observer, std::optional<bool> decompose,
                    std::optional<std::size_t> memory, const std::optional<Floats>& start) {
  require(problem.duals.empty(), "dual variables need the quadratic solver");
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

void bind_product_survey(py::module_& module) {
  using reformulation::ForeignTerms;
  using reformulation::ProductSurvey;
  using Fault = ProductSurvey::Fault;
  py::native_enum<Fault>(module, "ProductFault", "enum.Enum")
      .value("none", Fault::none)
      .value("dual_values", Fault::dual_values)
      .value("curved_cost", Fault::curved_cost)
      .value("curved_row", Fault::curved_row)
      .value("continuous_factors", Fault::continuous_factors)
      .value("missing_bound", Fault::missing_bound)
      .value("vast_bound", Fault::vast_bound)
      .finalize();
  py::class_<ProductSurvey>(module, "ProductSurvey")
      .def_readonly("fault", &ProductSurvey::fault)
      .def_readonly("index", &ProductSurvey::index)
      .def_readonly("partner", &ProductSurvey::partner)
      .def_readonly("products", &ProductSurvey::products)
      .def_readonly("expanded_integers", &ProductSurvey::expanded_integers);
  const auto survey = [](const Problem& problem, bool whole_costs) {
    return survey_products(problem, whole_costs ? ForeignTerms::kept : ForeignTerms::dropped);
  };
  module.def("survey_products", survey, py::arg("problem"), py::kw_only(),
             py::arg("whole_costs") = false, py::call_guard<py::gil_scoped_release>());
}

}  // namespace

void bind_exact(py::module_& module) {
  bind_product_survey(module);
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
