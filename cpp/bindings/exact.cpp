#include "bindings/bindings.hpp"
#include "exact/diagnosis.hpp"
#include "exact/solve.hpp"
#include "reformulation/binary_products.hpp"
#include "reformulation/kinks.hpp"
#include "reformulation/vast_big_m.hpp"

namespace stackelberg {
namespace {

using Names = std::vector<std::string>;

tree::SearchOptions search_options(const Problem& problem, double gap, int threads,
                                   const std::optional<Floats>& start, const Names& without) {
  tree::SearchOptions options;
  options.gap = gap;
  options.threads = threads;
  if (start) options.start = to_point(problem, *start);
  const auto& names = reformulation::technique_names;
  for (const std::string& name : without) {
    const auto* found = std::find(names.begin(), names.end(), name);
    require(found != names.end(), "there is no such technique");
    options.techniques.switch_off(static_cast<reformulation::Technique>(found - names.begin()));
  }
  return options;
}

exact::RoutedOutcome solve_exact(const Problem& problem, double time_limit, double gap, int threads,
                                 const py::object& observer, std::optional<bool> decompose,
                                 std::optional<std::size_t> memory,
                                 const std::optional<Floats>& start, const Names& without) {
  require(problem.duals.empty(), "dual variables need the quadratic solver");
  tree::SearchOptions options = search_options(problem, gap, threads, start, without);
  options.memory = memory.value_or(options.memory);
  return run_limited(time_limit, observer, true, [&](Limits& limits) {
    return exact::solve(problem, options, decompose, limits);
  });
}

std::optional<exact::RoutedOutcome> solve_if_opposed(const Problem& problem, double time_limit,
                                                     double gap, int threads,
                                                     const py::object& observer,
                                                     const std::optional<Floats>& start,
                                                     const Names& without) {
  const tree::SearchOptions options = search_options(problem, gap, threads, start, without);
  return run_limited(time_limit, observer, true, [&](Limits& limits) {
    return exact::solve_if_opposed(problem, options, limits);
  });
}

exact::Diagnosis diagnose(const Problem& problem, double time_limit) {
  return run_limited(time_limit, py::none(), false,
                     [&](Limits& limits) { return exact::diagnose(problem, limits); });
}

Floats with_kink_values(Problem problem, const Floats& point) {
  problem.start = to_point(problem, point);
  return to_array(reformulation::without_kinks(problem).value_or(problem).start);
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
  module.def("without_kinks", &reformulation::without_kinks,
             py::call_guard<py::gil_scoped_release>());
  module.def("with_kink_values", &with_kink_values);
  using exact::Cause;
  using exact::Diagnosis;
  using py::arg;
  module.def("solve_exact", &solve_exact, arg("problem"), py::kw_only(), arg("time_limit"),
             arg("gap"), arg("threads"), arg("observer"), arg("decompose") = py::none(),
             arg("memory") = py::none(), arg("start") = py::none(), arg("without") = Names{});
  module.def("solve_if_opposed", &solve_if_opposed, arg("problem"), py::kw_only(),
             arg("time_limit"), arg("gap"), arg("threads"), arg("observer"), arg("start"),
             arg("without"));
  module.def("find_vast_big_m", &reformulation::find_vast_big_m, arg("problem"));
  module.def(
      "without_vast_big_m",
      [](const Problem& problem) { return reformulation::without_vast_big_m(problem); },
      arg("problem"));
  module.attr("TECHNIQUES") = py::tuple(py::cast(reformulation::technique_names));
  py::native_enum<exact::Route>(module, "Route", "enum.Enum")
      .value("as_written", exact::Route::as_written)
      .value("dualised", exact::Route::dualised)
      .value("reply_cuts", exact::Route::reply_cuts)
      .value("strong_duality", exact::Route::strong_duality)
      .finalize();
  py::class_<exact::RoutedOutcome, Outcome>(module, "RoutedOutcome")
      .def_readonly("route", &exact::RoutedOutcome::route);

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
