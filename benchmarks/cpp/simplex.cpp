// The simplex as a search uses it, on dense square LPs.
#include "lp/simplex.hpp"

#include <benchmark/benchmark.h>

#include "lp/kernels.hpp"
#include "lp/programs.hpp"

namespace stackelberg {
namespace {

lp::LinearProgram dense_program(const benchmark::State& state) {
  std::mt19937 random(1);
  return testing::random_program(random, static_cast<int>(state.range(0)), 1);
}

void report(benchmark::State& state, std::int64_t pivots) {
  state.counters["pivots"] = {static_cast<double>(pivots), benchmark::Counter::kAvgIterations};
  state.SetLabel(lp::kernels().name);
}

void build_and_solve(benchmark::State& state) {
  const lp::LinearProgram program = dense_program(state);
  std::int64_t pivots = 0;
  for ([[maybe_unused]] auto iteration : state) {
    lp::Simplex simplex(program);
    simplex.solve();
    pivots += simplex.pivot_count();
  }
  report(state, pivots);
}

/// Returns to the optimum, halves one column's value by its bound, and solves again.
void restore_and_re_solve(benchmark::State& state) {
  lp::Simplex simplex(dense_program(state));
  lp::Simplex::Snapshot root;
  simplex.solve();
  simplex.save(root);
  std::int64_t pivots = 0;
  int column = 0;
  for ([[maybe_unused]] auto iteration : state) {
    simplex.restore(root);
    do {
      column = (column + 1) % simplex.column_count();
    } while (simplex.value(column) == 0);
    simplex.set_bounds(column, 0, simplex.value(column) / 2);
    simplex.solve();
    pivots += simplex.pivot_count();
  }
  report(state, pivots);
}

void solve_unchanged(benchmark::State& state) {
  lp::Simplex simplex(dense_program(state));
  simplex.solve();
  for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(simplex.solve());
}

BENCHMARK(build_and_solve)->Arg(3)->Arg(10)->Arg(50)->Arg(160);
BENCHMARK(restore_and_re_solve)->Arg(3)->Arg(10)->Arg(50)->Arg(160);
BENCHMARK(solve_unchanged)->Arg(3)->Arg(50);

}  // namespace
}  // namespace stackelberg
