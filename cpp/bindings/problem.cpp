#include <algorithm>
#include <tuple>

#include "bindings/bindings.hpp"
#include "swarm/family_solver.hpp"

namespace stackelberg {
namespace {

using Rows = std::tuple<Ints, Ints, Floats>;
using Duals = std::vector<std::tuple<int, int, double>>;
using TapeArrays = std::tuple<Ints, Ints, Ints, Floats>;

int checked(int index, int first, int end) {
  require(first <= index && index < end, "an index is out of range");
  return index;
}

SparseVector read_row(const Rows& rows, int row, int columns) {
  const auto& [starts, indices, values] = rows;
  const int end = checked(starts.at(row + 1), 0, std::min(count(indices), count(values)) + 1);
  const int first = checked(starts.at(row), 0, end + 1);
  const int* places = indices.data();
  const double* numbers = values.data();
  SparseVector terms;
  terms.reserve(end - first);
  for (int entry = first; entry < end; ++entry) {
    if (numbers[entry] != 0) terms.push_back({checked(places[entry], 0, columns), numbers[entry]});
  }
  return terms;
}

Tape read_tape(const TapeArrays& arrays, int columns) {
  const auto& [operations, left, right, numbers] = arrays;
  Tape tape;
  for (int node = 0; node < count(operations); ++node) {
    const auto operation = static_cast<Operation>(
        checked(operations.at(node), 0, static_cast<int>(Operation::abs) + 1));
    TapeNode& added = tape.emplace_back(TapeNode{operation, no_node, no_node, numbers.at(node)});
    if (operation == Operation::variable) added.left = checked(left.at(node), 0, columns);
    if (operand_count(operation) > 0) added.left = checked(left.at(node), 0, node);
    if (operand_count(operation) > 1) added.right = checked(right.at(node), 0, node);
  }
  return tape;
}

Problem make_problem(const Floats& lower, const Floats& upper, const Ints& integer,
                     const Rows& rows, const Floats& row_lower, const Floats& row_upper,
                     const Ints& row_players, const Ints& row_nodes, const Ints& parents,
                     const std::vector<std::vector<int>>& variables, const Rows& costs,
                     const Floats& cost_constants, const Ints& cost_nodes, const TapeArrays& tape,
                     const Duals& duals) {
  Problem problem;
  const int columns = count(lower);
  require(upper.size() == columns, "a variable needs two bounds");
  problem.lower = to_vector(lower);
  problem.upper = to_vector(upper);
  problem.integer.resize(columns);
  for (const int column : to_vector(integer)) problem.integer[checked(column, 0, columns)] = true;
  problem.tape = read_tape(tape, columns);

  require(parents.size() > 0, "a problem needs a leader");
  for (int index = 0; index < count(parents); ++index) {
    if (index > 0) problem.players[checked(parents.at(index), 0, index)].followers.push_back(index);
    Player& player = problem.players.emplace_back();
    player.variables = variables.at(index);
    for (const int column : player.variables) checked(column, 0, columns);
    player.cost = read_row(costs, index, columns);
    player.constant = cost_constants.at(index);
    player.cost_node = checked(cost_nodes.at(index), no_node, count(problem.tape));
  }
  for (int row = 0; row < count(row_lower); ++row) {
    problem.add_row(checked(row_players.at(row), 0, count(parents)), read_row(rows, row, columns),
                    row_lower.at(row), row_upper.at(row),
                    checked(row_nodes.at(row), no_node, count(problem.tape)));
  }
  for (const auto& [variable, row, weight] : duals) {
    problem.duals.push_back(
        {checked(variable, 0, columns), checked(row, 0, problem.row_count()), weight});
  }
  return problem;
}

py::tuple written_formula(SparseView terms, int node) {
  py::dict weights;
  for (const auto& [column, weight] : terms) weights[py::int_(column)] = weight;
  return py::make_tuple(weights, node);
}

py::list written_players(const Problem& problem) {
  py::list players;
  for (const Player& player : problem.players) {
    py::list rows;
    for (const int row : player.rows) {
      rows.append(py::make_tuple(written_formula(problem.rows[row], problem.row_nodes[row]),
                                 problem.row_lower[row], problem.row_upper[row]));
    }
    players.append(py::make_tuple(player.variables, player.followers,
                                  written_formula(player.cost, player.cost_node), player.constant,
                                  rows));
  }
  return players;
}

py::list written_tape(const Problem& problem) {
  py::list steps;
  for (const TapeNode& node : problem.tape) {
    steps.append(
        py::make_tuple(static_cast<int>(node.operation), node.left, node.right, node.number));
  }
  return steps;
}

}  // namespace

void bind_problem(py::module_& module) {
  py::native_enum<Operation>(module, "Operation", "enum.Enum")
      .value("constant", Operation::constant)
      .value("variable", Operation::variable)
      .value("add", Operation::add)
      .value("subtract", Operation::subtract)
      .value("multiply", Operation::multiply)
      .value("divide", Operation::divide)
      .value("power", Operation::power)
      .value("minimum", Operation::minimum)
      .value("maximum", Operation::maximum)
      .value("negate", Operation::negate)
      .value("exp", Operation::exp)
      .value("log", Operation::log)
      .value("sqrt", Operation::sqrt)
      .value("sin", Operation::sin)
      .value("cos", Operation::cos)
      .value("tan", Operation::tan)
      .value("abs", Operation::abs)
      .finalize();

  using py::arg;
  py::class_<Problem>(module, "Problem")
      .def(py::init(&make_problem), py::kw_only(), arg("lower"), arg("upper"), arg("integer"),
           arg("rows"), arg("row_lower"), arg("row_upper"), arg("row_players"), arg("row_nodes"),
           arg("parents"), arg("variables"), arg("costs"), arg("cost_constants"), arg("cost_nodes"),
           arg("tape"), arg("duals") = Duals{})
      .def_readonly("lower", &Problem::lower)
      .def_readonly("upper", &Problem::upper)
      .def_readonly("integer", &Problem::integer)
      .def_property_readonly("players", &written_players)
      .def_property_readonly("tape", &written_tape)
      .def_property_readonly("step_count",
                             [](const Problem& problem) { return count(problem.tape); })
      .def_property_readonly(
          "is_linear",
          [](const Problem& problem) { return problem.is_linear() && problem.duals.empty(); })
      .def_property_readonly("integer_count",
                             [](const Problem& problem) {
                               return std::count(problem.integer.begin(), problem.integer.end(),
                                                 true);
                             })
      .def_property_readonly("has_integer_follower", &swarm::has_integer_follower)
      .def_property_readonly("has_duals",
                             [](const Problem& problem) { return !problem.duals.empty(); })
      .def("with_leader_fixed",
           [](const Problem& problem, const Floats& point) {
             return with_leader_fixed(problem, to_point(problem, point));
           })
      .def("without_leader_rows",
           [](const Problem& problem) { return without_rows_of(0, problem); });
}

}  // namespace stackelberg
