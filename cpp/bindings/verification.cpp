#include "reply/verification.hpp"

#include "bindings/bindings.hpp"
#include "reformulation/kinks.hpp"
#include "reformulation/vast_big_m.hpp"
#include "reply/dual_values.hpp"
#include "swarm/family_solver.hpp"

namespace stackelberg {
namespace {

std::vector<PlayerCheck> verify_point(const Problem& problem, const Floats& values,
                                      double time_limit) {
  const Point point = to_point(problem, values);
  return run_limited(time_limit, py::none(), false, [&](Limits& limits) {
    return verify(reformulation::without_vast_big_m(problem, point), point,
                  swarm::family_solver(limits), reformulation::without_kinks, limits);
  });
}

std::optional<Floats> find_dual_values(const Problem& problem, const Floats& values, int player,
                                       double time_limit) {
  const Point point = to_point(problem, values);
  require(0 <= player && player < count(problem.players), "an index is out of range");
  require(problem.players[player].followers.empty(), "a player with followers has no dual values");
  const auto found = run_limited(time_limit, py::none(), false, [&](Limits& limits) {
    return dual_values(problem, player, point, limits);
  });
  if (!found) return std::nullopt;
  return to_array(*found);
}

bool gains_by(const Problem& problem, int player, const Floats& from, const Floats& to) {
  require(0 < player && player < count(problem.players), "an index is out of range");
  Limits limits;
  return is_deviation(problem, player, to_point(problem, from), to_point(problem, to), limits);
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
      .def_readonly("proved", &PlayerCheck::proved)
      .def("numbers", [](const PlayerCheck& check) {
        const bool has_lists =
            !(check.broken_rows.empty() && check.broken_variables.empty() && check.reply.empty());
        return py::make_tuple(check.cost, check.violation, check.regret, check.deviates,
                              check.proved, has_lists);
      });
  module.def("verify", &verify_point, py::arg("problem"), py::arg("point"), py::kw_only(),
             py::arg("time_limit"));
  module.def("is_deviation", &gains_by, py::arg("problem"), py::arg("player"), py::arg("point"),
             py::arg("reply"));
  module.def("dual_values", &find_dual_values, py::arg("problem"), py::arg("point"),
             py::arg("player"), py::kw_only(), py::arg("time_limit"));
}

}  // namespace stackelberg
