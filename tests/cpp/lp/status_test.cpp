// Each status, on LPs whose answers are plain, including ones that tempt a false proof.
#include "check.hpp"
#include "lp/programs.hpp"
#include "lp/simplex.hpp"

namespace stackelberg::testing {
namespace {

using lp::LinearProgram;
using lp::Simplex;
using lp::Status;

LinearProgram non_negative(const std::vector<double>& cost) {
  LinearProgram program;
  program.cost = cost;
  program.lower.assign(cost.size(), 0);
  program.upper.assign(cost.size(), infinity);
  return program;
}

TEST(programs_without_rows_or_columns) {
  LinearProgram program;
  CHECK(Simplex(program).solve() == Status::optimal);
  add_row(program, {}, -infinity, infinity);
  CHECK(Simplex(program).solve() == Status::optimal);
  add_row(program, {}, 1e-10, infinity);
  CHECK(Simplex(program).solve() == Status::infeasible);

  Simplex simplex(non_negative({1, -1}));
  CHECK(simplex.solve() == Status::unbounded && simplex.ray(0) == 0 && simplex.ray(1) > 0);
  simplex.set_bounds(1, 0, 0.3);
  CHECK(simplex.solve() == Status::optimal && simplex.value(1) == 0.3);
  simplex.set_bounds(0, 2, 1);
  CHECK(simplex.solve() == Status::infeasible);
}

TEST(beales_example_does_not_cycle) {
  LinearProgram program = non_negative({-0.75, 150, -0.02, 6});
  add_row(program, {{0, 0.25}, {1, -60}, {2, -0.04}, {3, 9}}, -infinity, 0);
  add_row(program, {{0, 0.5}, {1, -90}, {2, -0.02}, {3, 3}}, -infinity, 0);
  add_row(program, {{2, 1}}, -infinity, 1);
  Simplex simplex(program);
  CHECK(simplex.solve() == Status::optimal && near(simplex.objective(), -0.05));
}

TEST(a_far_smaller_cost_still_counts) {
  for (const double scale : {1e-8, 1.0, 1e8}) {
    LinearProgram program = non_negative({0, 0});
    add_row(program, {{0, 1}, {1, 1}}, -infinity, 4);
    Simplex simplex(program);
    simplex.solve();
    simplex.set_cost(0, scale);
    simplex.set_cost(1, -1e-11 * scale);
    CHECK(simplex.solve() == Status::optimal && near(simplex.value(1), 4));
  }
}

TEST(a_faint_slope_counts_on_a_long_edge) {
  LinearProgram program = non_negative({1, -1 - 0x1p-34});
  add_row(program, {{0, 1}, {1, -1}}, 0, 0);
  CHECK(Simplex(program).solve() == Status::unbounded);
  program.upper[0] = 0x1p34;
  Simplex simplex(program);
  CHECK(simplex.solve() == Status::optimal && near(simplex.objective(), -1));
}

TEST(nearly_parallel_rows_still_meet) {
  LinearProgram program = non_negative({-1, 0});
  add_row(program, {{0, 1}, {1, -1}}, 0, 0);
  add_row(program, {{0, 1 + 0x1p-32}, {1, -1}}, -infinity, 1);
  Simplex simplex(program);
  CHECK(simplex.solve() == Status::optimal && near(simplex.value(0), 0x1p32));
  program.cost = {1, 0};
  program.row_lower[1] = 1;
  simplex = Simplex(program);
  CHECK(simplex.solve() == Status::optimal && near(simplex.value(0), 0x1p32));
}

TEST(a_huge_bound_does_not_hide_a_small_conflict) {
  LinearProgram program = non_negative({-1, -1});
  program.upper = {1e15, 1e15};
  add_row(program, {{0, 1}, {1, 1}}, -infinity, 1e15);
  Simplex simplex(program);
  CHECK(simplex.solve() == Status::optimal);
  simplex.set_bounds(2, -infinity, -1e-5);
  CHECK(simplex.solve() == Status::infeasible && simplex.farkas(2) < 0);
}

TEST(rounding_error_is_no_proof_of_infeasibility) {
  LinearProgram program = non_negative({0, 0, 0, 1});
  program.lower = program.upper = {1e12 + 0.1, 0.2, 1e12 + 0.3, 0};
  add_row(program, {{0, 1}, {1, 1}, {2, -1}, {3, 1}}, 0, 0);
  CHECK(Simplex(program).solve() == Status::optimal);
}

TEST(limits_and_cutoffs_stop_a_solve) {
  std::mt19937 random(0);
  Simplex simplex(random_program(random, 80, 1));
  Limits expired(0);
  CHECK(simplex.solve({infinity, INT64_MAX, &expired}) == Status::stopped);
  const double early_bound = simplex.objective();
  CHECK(simplex.solve() == Status::optimal);
  const double optimum = simplex.objective();
  CHECK(early_bound <= optimum);
  for (int column = 0; column < 40; ++column) simplex.set_bounds(column, 0, 0);
  CHECK(simplex.solve({optimum + 1}) == Status::cut_off && simplex.objective() >= optimum + 1);
}

}  // namespace
}  // namespace stackelberg::testing
