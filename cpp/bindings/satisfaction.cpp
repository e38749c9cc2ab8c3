#include "reply/satisfaction.hpp"

#include "bindings/bindings.hpp"
#include "reformulation/binary_products.hpp"
#include "reply/compromise.hpp"
#include "swarm/family_solver.hpp"

namespace stackelberg {
namespace {

std::vector<Satisfaction> satisfaction(const Problem& problem, const Floats& values,
                                       double time_limit) {
  const Point point = to_point(problem, values);
  return run_limited(time_limit, py::none(), false, [&](Limits& limits) {
    return rate_players(problem, point, swarm::family_solver(limits), limits);
  });
}

Compromise compromise(const Problem& problem, double time_limit, int threads) {
  const auto linear = problem.is_linear()
                          ? problem
                          : without_binary_products(problem, reformulation::ForeignTerms::kept);
  if (!linear) throw py::value_error("a compromise needs a problem that can be made linear");
  return run_limited(time_limit, py::none(), false, [&](Limits& limits) {
    return find_compromise(*linear, swarm::family_solver(limits), threads, limits);
  });
}

}  // namespace

void bind_satisfaction(py::module_& module) {
  using py::arg;
  py::class_<CostRange>(module, "CostRange")
      .def_readonly("best", &CostRange::best)
      .def_readonly("worst", &CostRange::worst)
      .def_readonly("is_empty", &CostRange::is_empty);
  py::class_<Satisfaction>(module, "Satisfaction")
      .def_readonly("cost", &Satisfaction::cost)
      .def_readonly("range", &Satisfaction::range)
      .def_readonly("degree", &Satisfaction::degree)
      .def_readonly("is_feasible", &Satisfaction::is_feasible);
  py::class_<Compromise>(module, "Compromise")
      .def_readonly("status", &Compromise::status)
      .def_readonly("stop", &Compromise::stop)
      .def_readonly("unbounded_player", &Compromise::unbounded_player)
      .def_readonly("bound", &Compromise::bound)
      .def_property_readonly("point", [](const Compromise& found) { return to_array(found.point); })
      .def_readonly("ratings", &Compromise::ratings);
  module.def("satisfaction", &satisfaction, arg("problem"), arg("point"), py::kw_only(),
             arg("time_limit"));
  module.def("compromise", &compromise, arg("problem"), py::kw_only(), arg("time_limit"),
             arg("threads"));
}

}  // namespace stackelberg
