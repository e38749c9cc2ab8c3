#include "problem/outcome.hpp"

#include <array>

#include "bindings/bindings.hpp"
#include "reformulation/binary_products.hpp"

namespace stackelberg {
namespace {

py::array history_table(const Outcome& outcome) {
  std::vector<double> cells;
  for (const auto& [seconds, progress] : outcome.history) {
    cells.insert(cells.end(),
                 {seconds, static_cast<double>(progress.work), progress.best, progress.bound});
  }
  return to_array(cells).reshape({count(outcome.history), 4});
}

Outcome outcome_of(Status status, Stop stop, const Floats& point, double cost, double bound,
                   double gap, std::int64_t work,
                   const std::vector<std::array<double, 4>>& history) {
  Outcome outcome{status, stop, to_vector(point), {}, cost, bound, gap, false, work, {}};
  for (const auto& [seconds, done, best, least] : history)
    outcome.history.push_back({seconds, {static_cast<std::int64_t>(done), best, least}});
  return outcome;
}

}  // namespace

void bind_outcome(py::module_& module) {
  py::native_enum<Status>(module, "Status", "enum.Enum")
      .value("optimal", Status::optimal)
      .value("feasible", Status::feasible)
      .value("infeasible", Status::infeasible)
      .value("unbounded", Status::unbounded)
      .value("no_solution_found", Status::no_solution_found)
      .finalize();
  py::native_enum<Stop>(module, "Stop", "enum.Enum")
      .value("none", Stop::none)
      .value("time", Stop::time)
      .value("interrupt", Stop::interrupt)
      .value("memory", Stop::memory)
      .value("work", Stop::work)
      .finalize();
  py::class_<Outcome>(module, "Outcome")
      .def(py::init(&outcome_of), py::kw_only(), py::arg("status"), py::arg("stop"),
           py::arg("point"), py::arg("cost"), py::arg("bound"), py::arg("gap"), py::arg("work"),
           py::arg("history"))
      .def("keep_variables_of",
           [](Outcome& self, const Problem& problem) {
             self = reformulation::in_variables_of(problem, self);
           })
      .def_readonly("status", &Outcome::status)
      .def_readonly("stop", &Outcome::stop)
      .def_property_readonly("point", [](const Outcome& self) { return to_array(self.point); })
      .def_property_readonly("ray", [](const Outcome& self) { return to_array(self.ray); })
      .def_readonly("cost", &Outcome::cost)
      .def_readonly("bound", &Outcome::bound)
      .def_readonly("gap", &Outcome::gap)
      .def_readonly("unattained", &Outcome::unattained)
      .def_readonly("work", &Outcome::work)
      .def_property_readonly("history", &history_table);
}

}  // namespace stackelberg
