// Nodes of the exact method on dense linear problems.
#include <benchmark/benchmark.h>

#include "random_linear.hpp"
#include "tree/search.hpp"

namespace stackelberg {
namespace {

void search_nodes(benchmark::State& state) {
  const Problem problem = random_linear(static_cast<int>(state.range(0)));
  tree::SearchOptions options;
  options.nodes = 500;
  std::int64_t nodes = 0;
  for ([[maybe_unused]] auto iteration : state) {
    Limits limits;
    nodes += tree::Search(problem).run(options, limits).work;
  }
  state.SetItemsProcessed(nodes);
}

BENCHMARK(search_nodes)->Arg(20)->Arg(50);

}  // namespace
}  // namespace stackelberg
