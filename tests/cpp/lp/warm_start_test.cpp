// Snapshots, changes of rows and bases, and the queries of a search, on both kinds of factors.
#include "check.hpp"
#include "lp/programs.hpp"
#include "lp/simplex.hpp"

namespace stackelberg::testing {
namespace {

using lp::Position;
using lp::Simplex;
using lp::Status;

/// A solved random LP.
struct Case {
  Case(int size, double density, unsigned seed)
      : random(seed), program(random_program(random, size, density)), simplex(program) {
    CHECK(simplex.solve() == Status::optimal);
    optimum = simplex.objective();
    simplex.save(root);
  }

  int columns() const { return simplex.column_count(); }
  int variables() const { return columns() + simplex.row_count(); }
  bool reaches(double objective) {
    return simplex.solve() == Status::optimal && near(simplex.objective(), objective);
  }

  std::mt19937 random;
  lp::LinearProgram program;
  Simplex simplex;
  Simplex::Snapshot root;
  double optimum = 0;
};

template <class Body>
void for_each_case(Body body) {
  for (unsigned seed = 0; seed < 6; ++seed) {
    for (const auto& [size, density] : {std::pair{3, 1.0}, {30, 1.0}, {150, 0.03}}) {
      Case each(size, density, seed);
      CHECK(each.simplex.has_dense_factors() == (density == 1));
      body(each);
    }
  }
}

double cold_optimum(const lp::LinearProgram& program) {
  Simplex simplex(program);
  CHECK(simplex.solve() == Status::optimal);
  return simplex.objective();
}

TEST(dense_re_solves_do_not_allocate) {
  Case dense(40, 1, 0);
  Simplex& simplex = dense.simplex;
  Simplex::Snapshot child = dense.root;
  std::int64_t pivots = 0;
  const std::int64_t before = allocation_count();
  for (int step = 0; step < 3000; ++step) {
    const int column = step % dense.columns();
    const double target = uniform(dense.random, 0, 10);
    if (step % 7 == 0) simplex.restore(step < 500 ? dense.root : child);
    CHECK(simplex.penalty(column, target) >= 0);
    simplex.set_bounds(column, step % 5 == 0 ? target : 0, step % 3 == 0 ? infinity : target);
    if (step % 4 == 0) simplex.set_cost(column, uniform(dense.random, -2, 0));
    CHECK(simplex.solve() != Status::failed);
    pivots += simplex.pivot_count();
    simplex.save(child);
  }
  CHECK(pivots > 1000);
  CHECK(allocation_count() == before);
}

TEST(the_same_program_takes_no_pivot) {
  for_each_case([](Case& each) {
    CHECK(each.reaches(each.optimum) && each.simplex.pivot_count() == 0);
    Simplex copy = each.simplex;
    CHECK(copy.solve() == Status::optimal && copy.pivot_count() == 0);
    Simplex fresh(each.program);
    fresh.set_basis(each.simplex.basis());
    CHECK(fresh.solve() == Status::optimal && fresh.pivot_count() == 0);
  });
}

TEST(a_snapshot_undoes_every_change) {
  for_each_case([](Case& each) {
    const lp::Basis basis = each.simplex.basis();
    each.simplex.set_cost(0, 1e6);
    each.simplex.set_bounds(1, 2, 2);
    each.simplex.add_row(random_row(each.random, each.columns(), 1), -infinity, 0);
    each.simplex.solve();
    each.simplex.truncate_rows(each.columns());
    each.simplex.restore(each.root);
    CHECK(each.simplex.basis() == basis && each.simplex.upper(1) == 10);
    CHECK(each.simplex.objective() == each.optimum);
    CHECK(each.reaches(each.optimum) && each.simplex.pivot_count() == 0);
  });
}

TEST(rows_come_and_go) {
  for_each_case([](Case& each) {
    for (int added = 0; added < 3; ++added) {
      const SparseVector row = random_row(each.random, each.columns(), 0.3);
      add_row(each.program, row, -infinity, 0.5);
      each.simplex.add_row(row, -infinity, 0.5);
      CHECK(each.reaches(cold_optimum(each.program)));
    }
    each.simplex.truncate_rows(each.columns());
    CHECK(each.reaches(each.optimum));
  });
}

TEST(any_guess_at_a_basis_is_repaired) {
  for_each_case([](Case& each) {
    for (int guess = 0; guess < 8; ++guess) {
      lp::Basis basis(each.random() % (each.variables() + 2), Position::basic);
      for (Position& position : basis) {
        if (guess > 0) position = static_cast<Position>(each.random() % 4);
      }
      each.simplex.set_basis(basis);
      CHECK(each.reaches(each.optimum));
    }
  });
}

TEST(an_edge_keeps_the_rows_and_costs_its_reduced_cost) {
  for_each_case([](Case& each) {
    std::vector<double> rates;
    for (int variable = 0; variable < each.variables(); ++variable) {
      if (each.simplex.position(variable) == Position::basic) continue;
      each.simplex.edge(variable, rates);
      CHECK(rates[variable] == 1);
      double slope = 0;
      for (int index = 0; index < each.columns(); ++index) {
        CHECK(near(dot(each.program.rows[index], rates), rates[each.columns() + index]));
        slope += each.program.cost[index] * rates[index];
      }
      CHECK(near(slope, each.simplex.reduced_cost(variable)));
    }
  });
}

TEST(penalties_and_early_stops_bound_the_optimum) {
  int exact_penalties = 0;
  for_each_case([&](Case& each) {
    Simplex& simplex = each.simplex;
    for (int column = 0; column < each.columns(); ++column) {
      simplex.restore(each.root);
      const double target =
          std::clamp(simplex.value(column) + uniform(each.random, -2, 2), 0., 10.);
      const double promised = each.optimum + simplex.penalty(column, target);
      simplex.set_bounds(column, target, target);
      simplex.solve({infinity, 1});
      const double after_one_pivot = simplex.objective();
      CHECK(simplex.pivot_count() <= 1 && after_one_pivot >= each.optimum - 1e-7);
      if (simplex.solve() == Status::infeasible) continue;
      CHECK(std::max(promised, after_one_pivot) <= simplex.objective() + 1e-7);
      if (promised > each.optimum && near(promised, simplex.objective())) ++exact_penalties;
    }
  });
  CHECK(exact_penalties > 100);
}

TEST(a_fixed_variable_stays_out_of_the_basis) {
  for_each_case([](Case& each) {
    const lp::Basis before = each.simplex.basis();
    const auto is_fixed = [&](int variable) {
      return variable % 2 == 0 && before[variable] != Position::basic;
    };
    for (int variable = 0; variable < each.variables(); ++variable) {
      const double value = each.simplex.value(variable);
      if (is_fixed(variable)) each.simplex.set_bounds(variable, value, value);
      if (variable < each.columns()) each.simplex.set_cost(variable, uniform(each.random, -1, 1));
    }
    CHECK(each.simplex.solve() == Status::optimal);
    for (int variable = 0; variable < each.variables(); ++variable) {
      CHECK(!is_fixed(variable) || each.simplex.position(variable) != Position::basic);
    }
  });
}

}  // namespace
}  // namespace stackelberg::testing
