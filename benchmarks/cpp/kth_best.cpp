// Vertex ranking on a simple polytope and on a very degenerate one.
#include <benchmark/benchmark.h>

#include <random>

#include "kth_best/ranking.hpp"
#include "lp/programs.hpp"

namespace stackelberg {
namespace {

constexpr int most_vertices = 2000;

/// Doubly stochastic matrices: each vertex is a permutation, with size - 1 basic variables at zero.
lp::LinearProgram assignments(int size) {
  std::mt19937 random(1);
  lp::LinearProgram program;
  program.lower.assign(size * size, 0);
  program.upper.assign(size * size, infinity);
  for (int cell = 0; cell < size * size; ++cell) program.cost.push_back(random() % 100);
  for (int line = 0; line < 2 * size; ++line) {
    SparseVector cells;
    for (int place = 0; place < size; ++place) {
      cells.push_back({line < size ? line * size + place : place * size + line - size, 1});
    }
    program.rows.append(cells);
  }
  program.row_lower = program.row_upper = std::vector<double>(2 * size, 1);
  return program;
}

void rank(benchmark::State& state, const lp::LinearProgram& program) {
  std::int64_t vertices = 0;
  for ([[maybe_unused]] auto iteration : state) {
    Limits limits;
    kth_best::Ranking ranking(program, limits);
    for (int left = most_vertices; left > 0 && ranking.next() != nullptr; --left) ++vertices;
  }
  state.SetItemsProcessed(vertices);
}

void rank_simple_vertices(benchmark::State& state) {
  std::mt19937 random(1);
  rank(state, testing::random_program(random, static_cast<int>(state.range(0)), 1));
}

void rank_degenerate_vertices(benchmark::State& state) {
  rank(state, assignments(static_cast<int>(state.range(0))));
}

BENCHMARK(rank_simple_vertices)->Arg(3)->Arg(10)->Arg(50);
BENCHMARK(rank_degenerate_vertices)->Arg(4)->Arg(6);

}  // namespace
}  // namespace stackelberg
