#include "reply/verification.hpp"

#include "bindings/bindings.hpp"
#include "swarm/family_solver.hpp"

namespace stackelberg {
namespace {

std::vector<PlayerCheck> verify_point(const Problem& problem, const Floats& values,
                                      double time_limit) {
  const Point point = to_point(problem, values);
  return run_limited(time_limit, py::none(), false, [&](Limits& limits) {
    return verify(problem, point, swarm::family_solver(limits), limits);
  });
}

auto pairs_of(SparseVector PlayerCheck::* member) {
  return [member](const PlayerCheck& check) {
    std::vector<std::pair<int, double>> pairs;
    for (const auto& [index, value] : check.*member) pairs.emplace_back(index, value);
    return pairs;
  };
}

}  // namespace

void bind_verification(py::module_& module) {
  py::class_<PlayerCheck>(module, "PlayerCheck")
      .def_readonly("cost", &PlayerCheck::cost)
      .def_readonly("violation", &PlayerCheck::violation)
      .def_property_readonly("broken_rows", pairs_of(&PlayerCheck::broken_rows))
      .def_property_readonly("broken_variables", pairs_of(&PlayerCheck::broken_variables))
      .def_readonly("regret", &PlayerCheck::regret)
      .def_readonly("deviates", &PlayerCheck::deviates)
      .def_property_readonly("reply", pairs_of(&PlayerCheck::reply))
      .def_readonly("proved", &PlayerCheck::proved);
  module.def("verify", &verify_point, py::arg("problem"), py::arg("point"), py::kw_only(),
             py::arg("time_limit"));
}

}  // namespace stackelberg
