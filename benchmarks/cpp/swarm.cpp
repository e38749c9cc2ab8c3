// Particle steps on a dense linear problem, under the published rules and the default ones.
#include "swarm/swarm.hpp"

#include <benchmark/benchmark.h>

#include "random_linear.hpp"

namespace stackelberg {
namespace {

void swarm_steps(benchmark::State& state) {
  const Problem problem = random_linear(static_cast<int>(state.range(0)));
  swarm::Options options;
  options.particles = 50;
  options.iterations = 100;
  options.published = state.range(1) != 0;
  std::int64_t steps = 0;
  for ([[maybe_unused]] auto iteration : state) {
    Limits limits;
    steps += options.particles * swarm::solve(problem, options, limits).work;
  }
  state.SetItemsProcessed(steps);
}

BENCHMARK(swarm_steps)->ArgNames({"size", "published"})->ArgsProduct({{20, 50}, {0, 1}});

}  // namespace
}  // namespace stackelberg
