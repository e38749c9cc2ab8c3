#include "swarm/swarm.hpp"

#include "bindings/bindings.hpp"

namespace stackelberg {
namespace {

swarm::SwarmOutcome solve_swarm(const Problem& problem, swarm::Options options, double time_limit,
                                std::uint64_t seed, int threads, const py::object& observer,
                                const Problem* seeding, const std::optional<Floats>& start) {
  require(seeding == nullptr || seeding->variable_count() == problem.variable_count(),
          "the problem for seeding needs the same variables");
  options.seed = seed;
  options.threads = threads;
  options.seeding = seeding;
  if (start) options.start = to_point(problem, *start);
  return run_limited(time_limit, observer, true,
                     [&](Limits& limits) { return swarm::solve(problem, options, limits); });
}

int swarm_iterations(const Problem& problem, const swarm::Options& options) {
  return swarm::Settings(options, problem).iterations;
}

}  // namespace

void bind_swarm(py::module_& module) {
  using py::arg;
  using swarm::Options;
  py::class_<Options>(module, "SwarmOptions")
      .def(py::init<>())
      .def_readwrite("particles", &Options::particles)
      .def_readwrite("iterations", &Options::iterations)
      .def_readwrite("velocity_max", &Options::velocity_max)
      .def_readwrite("velocity_min", &Options::velocity_min)
      .def_readwrite("inertia_max", &Options::inertia_max)
      .def_readwrite("inertia_min", &Options::inertia_min)
      .def_readwrite("cognitive", &Options::cognitive)
      .def_readwrite("social", &Options::social)
      .def_readwrite("anchored_share", &Options::anchored_share)
      .def_readwrite("published", &Options::published);
  py::class_<swarm::SwarmOutcome, Outcome>(module, "SwarmOutcome")
      .def("fall_back", &swarm::SwarmOutcome::fall_back);
  module.def("swarm_iterations", &swarm_iterations);
  module.def("solve_swarm", &solve_swarm, arg("problem"), arg("options"), py::kw_only(),
             arg("time_limit"), arg("seed"), arg("threads"), arg("observer"),
             arg("seeding") = py::none(), arg("start") = py::none());
}

}  // namespace stackelberg
