#include <tuple>
#include <variant>

#include "bindings/bindings.hpp"
#include "exact/quadratic_solver.hpp"

namespace stackelberg {
namespace {

using exact::QuadraticSolver;
using reformulation::Game;
using reformulation::Obstacle;
using reformulation::SingleLevel;

std::optional<Obstacle> find_obstacle(const Problem& problem) {
  const auto game = reformulation::game_of(problem);
  const Obstacle* obstacle = std::get_if<Obstacle>(&game);
  return obstacle != nullptr ? std::optional(*obstacle) : std::nullopt;
}

Game checked_game(const Problem& problem) {
  auto game = reformulation::game_of(problem);
  if (!std::holds_alternative<Game>(game))
    throw std::invalid_argument("the problem is not quadratic");
  return std::get<Game>(std::move(game));
}

void bind_obstacle(py::module_& module) {
  using Kind = Obstacle::Kind;
  py::native_enum<Kind>(module, "ObstacleKind", "enum.Enum")
      .value("three_levels", Kind::three_levels)
      .value("integer_follower", Kind::integer_follower)
      .value("curved_cost", Kind::curved_cost)
      .value("curved_row", Kind::curved_row)
      .value("non_convex_cost", Kind::non_convex_cost)
      .finalize();
  py::class_<Obstacle>(module, "Obstacle")
      .def_readonly("kind", &Obstacle::kind)
      .def_readonly("index", &Obstacle::index);
  module.def("find_obstacle", &find_obstacle, py::call_guard<py::gil_scoped_release>());
}

/// A property that lists one tuple for each item of a member.
template <class Item, class Convert>
auto tuples(std::vector<Item> SingleLevel::* member, Convert convert) {
  return [member, convert](const SingleLevel& single) {
    py::list items;
    for (const Item& item : single.*member) items.append(convert(item));
    return items;
  };
}

py::tuple compressed_rows(const SingleLevel& single) {
  std::vector<int> starts{0};
  std::vector<int> columns;
  std::vector<double> values;
  for (int row = 0; row < single.program.row_count(); ++row) {
    for (const auto& [column, value] : single.program.rows[row]) {
      columns.push_back(column);
      values.push_back(value);
    }
    starts.push_back(count(columns));
  }
  return py::make_tuple(Ints(count(starts), starts.data()), Ints(count(columns), columns.data()),
                        to_array(values));
}

void bind_single_level(py::module_& module) {
  using Self = const SingleLevel&;
  const auto numbers = [](std::vector<double> Problem::* member) {
    return [member](Self single) { return to_array(single.program.*member); };
  };
  const auto label = [](const reformulation::Label& each) {
    return py::make_tuple(each.role, each.variable, each.row, each.player);
  };
  py::class_<SingleLevel>(module, "SingleLevel")
      .def_property_readonly("lower", numbers(&Problem::lower))
      .def_property_readonly("upper", numbers(&Problem::upper))
      .def_property_readonly("row_lower", numbers(&Problem::row_lower))
      .def_property_readonly("row_upper", numbers(&Problem::row_upper))
      .def_property_readonly(
          "integer", [](Self single) { return Array<bool>(py::cast(single.program.integer)); })
      .def_property_readonly("cost",
                             [](Self single) { return to_array(relax(single.program).cost); })
      .def_property_readonly("constant",
                             [](Self single) { return single.program.leader().constant; })
      .def_property_readonly("rows", &compressed_rows)
      .def_property_readonly("pairs", tuples(&SingleLevel::pairs,
                                             [](const auto& pair) {
                                               return py::make_tuple(pair.multiplier, pair.variable,
                                                                     pair.is_row, pair.is_upper,
                                                                     pair.bound, pair.most_slack);
                                             }))
      .def_property_readonly("squares", tuples(&SingleLevel::squares,
                                               [](const auto& square) {
                                                 return py::make_tuple(square.column, square.base);
                                               }))
      .def_property_readonly("products", tuples(&SingleLevel::products,
                                                [](const auto& product) {
                                                  return py::make_tuple(
                                                      product.column, product.factor,
                                                      product.partner, product.is_implied);
                                                }))
      .def_property_readonly("column_labels", tuples(&SingleLevel::column_labels, label))
      .def_property_readonly("row_labels", tuples(&SingleLevel::row_labels, label));
  module.def(
      "single_level",
      [](const Problem& problem, double time_limit) {
        return run_limited(time_limit, py::none(), false, [&](Limits& limits) {
          return exact::single_level_of(checked_game(problem), limits);
        });
      },
      py::arg("problem"), py::kw_only(), py::arg("time_limit"));
}

void bind_solver_types(py::module_& module) {
  using exact::Patience;
  using exact::Summary;
  py::native_enum<Patience>(module, "Patience", "enum.Enum")
      .value("first_plan", Patience::first_plan)
      .value("while_suitable", Patience::while_suitable)
      .value("to_the_end", Patience::to_the_end)
      .finalize();
  py::class_<Summary>(module, "Summary")
      .def_readonly("blocks", &Summary::blocks)
      .def_readonly("followers", &Summary::followers)
      .def_readonly("choices", &Summary::choices)
      .def_readonly("pairs", &Summary::pairs)
      .def_readonly("removed_products", &Summary::removed_products)
      .def_readonly("products", &Summary::products)
      .def_readonly("squares", &Summary::squares);
  py::class_<exact::ReformulatedOutcome, Outcome>(module, "ReformulatedOutcome")
      .def_readonly("summary", &exact::ReformulatedOutcome::summary)
      .def_readonly("rests_on_claim", &exact::ReformulatedOutcome::rests_on_claim);
}

void bind_solver(py::module_& module) {
  using exact::Patience;
  using py::arg;
  py::class_<QuadraticSolver>(module, "QuadraticSolver")
      .def(py::init([](const Problem& problem, double gap, int threads, std::uint64_t seed,
                       double time_limit) {
             const py::gil_scoped_release released;
             Limits limits(time_limit);
             return std::make_unique<QuadraticSolver>(checked_game(problem), gap, threads, seed,
                                                      limits);
           }),
           arg("problem"), py::kw_only(), arg("gap"), arg("threads"), arg("seed"),
           arg("time_limit"))
      .def(
          "start_from",
          [](QuadraticSolver& solver, const Floats& values, double time_limit) {
            const Point point = to_vector(values);
            require(count(point) == solver.variable_count(),
                    "a point needs a value for every variable");
            run_limited(time_limit, py::none(), false, [&](Limits& limits) {
              solver.start_from(point, limits);
              return 0;
            });
          },
          arg("point"), py::kw_only(), arg("time_limit"))
      .def(
          "search",
          [](QuadraticSolver& solver, Patience patience, double time_limit,
             const py::object& observer, double pause) {
            return run_limited(time_limit, observer, true, [&](Limits& limits) {
              return solver.search(patience, limits, pause);
            });
          },
          arg("patience"), py::kw_only(), arg("time_limit"), arg("observer"), arg("pause"))
      .def("may_lack_plan", &QuadraticSolver::may_lack_plan)
      .def("open_blocks", &QuadraticSolver::open_blocks)
      .def_property_readonly("block_gap", &QuadraticSolver::block_gap)
      .def("is_decided", &QuadraticSolver::is_decided)
      .def("single_level",
           [](QuadraticSolver& solver, int block) { return solver.block(block).single_level(); })
      .def("cutoff",
           [](QuadraticSolver& solver, int block) { return solver.block(block).cutoff(); })
      .def("progress_beside",
           [](QuadraticSolver& solver, int block, double cost, double bound) {
             const Progress progress = solver.progress_beside(block, cost, bound);
             return std::tuple(progress.work, progress.best, progress.bound);
           })
      .def(
          "accept",
          [](QuadraticSolver& solver, int block, const std::optional<Floats>& solution,
             double bound, double time_limit) {
            const exact::Claim claim{
                solution ? to_point(solver.block(block).single_level().program, *solution)
                         : Point{},
                bound};
            run_limited(time_limit, py::none(), false, [&](Limits& limits) {
              solver.block(block).accept(claim, limits);
              return 0;
            });
          },
          arg("block"), arg("solution"), arg("bound"), py::kw_only(), arg("time_limit"))
      .def(
          "conclude",
          [](QuadraticSolver& solver, Stop stop, double time_limit) {
            return run_limited(time_limit, py::none(), true,
                               [&](Limits& limits) { return solver.conclude(stop, limits); });
          },
          arg("stop"), py::kw_only(), arg("time_limit"));
}

}  // namespace

void bind_quadratic(py::module_& module) {
  bind_obstacle(module);
  bind_single_level(module);
  bind_solver_types(module);
  bind_solver(module);
}

}  // namespace stackelberg
