#include "bindings/bindings.hpp"
#include "kth_best/search.hpp"
#include "tree/search.hpp"

namespace stackelberg {
namespace {

using kth_best::RankedOutcome;
using kth_best::Region;
using kth_best::Visit;

RankedOutcome solve_kth_best(const Problem& problem, double time_limit, double gap,
                             std::int64_t vertex_limit, const py::object& observer) {
  require(problem.is_linear(), "Kth-Best needs a linear problem");
  return run_limited(time_limit, observer, true, [&](Limits& limits) {
    const FamilySolver fallback = [&](const Problem& family) {
      return tree::solve_nested(family, limits);
    };
    return kth_best::Search(problem, {gap, vertex_limit}, fallback, limits).run();
  });
}

py::tuple rank_vertices(const Problem& problem, std::int64_t vertex_limit, bool with_points,
                        std::optional<std::size_t> ample_bytes) {
  kth_best::RankingMemory memory;
  memory.ample = ample_bytes.value_or(memory.ample);
  std::vector<double> costs;
  std::vector<double> points;
  const bool is_reliable = run_limited(infinity, py::none(), false, [&](Limits& limits) {
    kth_best::Ranking ranking(relax(problem), limits, memory);
    while (count(costs) < vertex_limit) {
      const Point* vertex = ranking.next();
      if (vertex == nullptr) break;
      costs.push_back(linear_cost(problem.leader(), *vertex));
      if (with_points) points.insert(points.end(), vertex->begin(), vertex->end());
    }
    return ranking.is_sound() && ranking.region() != Region::unbounded &&
           ranking.region() != Region::unknown && limits.reason() == Stop::none;
  });
  require(is_reliable, "the vertices could not be ranked");
  const int rows = with_points ? count(costs) : 0;
  return py::make_tuple(to_array(costs),
                        to_array(points).reshape({rows, problem.variable_count()}));
}

}  // namespace

void bind_kth_best(py::module_& module) {
  using py::arg;
  py::native_enum<Region>(module, "Region", "enum.Enum")
      .value("ranked", Region::ranked)
      .value("empty", Region::empty)
      .value("unbounded", Region::unbounded)
      .value("no_vertices", Region::no_vertices)
      .value("unknown", Region::unknown)
      .finalize();
  py::class_<Visit>(module, "Visit")
      .def_readonly("rank", &Visit::rank)
      .def_property_readonly("point", [](const Visit& self) { return to_array(self.point); })
      .def_readonly("costs", &Visit::costs)
      .def_readonly("deviators", &Visit::deviators)
      .def_readonly("is_equilibrium", &Visit::is_equilibrium);
  py::class_<RankedOutcome, Outcome>(module, "RankedOutcome")
      .def_readonly("region", &RankedOutcome::region)
      .def_readonly("is_complete", &RankedOutcome::is_complete)
      .def_readonly("trace", &RankedOutcome::trace);
  module.def("solve_kth_best", &solve_kth_best, arg("problem"), py::kw_only(), arg("time_limit"),
             arg("gap"), arg("vertex_limit"), arg("observer"));
  module.def("rank_vertices", &rank_vertices, arg("problem"), py::kw_only(),
             arg("vertex_limit") = INT32_MAX, arg("with_points") = true,
             arg("ample_bytes") = py::none());
}

}  // namespace stackelberg
