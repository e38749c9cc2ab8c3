#include "problem/outcome.hpp"

#include "bindings/bindings.hpp"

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
