// The simplex on its own, for the tests and benchmarks.
#include "lp/simplex.hpp"

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>

#include <array>

#include "lp/kernels.hpp"

namespace py = pybind11;

namespace stackelberg {
namespace {

using lp::Simplex;
template <class Number>
using Array = py::array_t<Number, py::array::c_style | py::array::forcecast>;

std::vector<double> to_vector(const Array<double>& numbers, py::ssize_t size) {
  if (numbers.size() != size) throw py::value_error("the arrays differ in length");
  return {numbers.data(), numbers.data() + size};
}

int checked(int index, int size) {
  if (index < 0 || index >= size) throw py::index_error("no such variable");
  return index;
}

int variable_count(const Simplex& simplex) { return simplex.column_count() + simplex.row_count(); }

Simplex make_simplex(const Array<double>& cost, const Array<double>& lower,
                     const Array<double>& upper, const Array<int>& starts,
                     const Array<int>& columns, const Array<double>& values,
                     const Array<double>& row_lower, const Array<double>& row_upper) {
  const py::ssize_t rows = starts.size() - 1;
  lp::LinearProgram program{to_vector(cost, cost.size()),  to_vector(lower, cost.size()),
                            to_vector(upper, cost.size()), {},
                            to_vector(row_lower, rows),    to_vector(row_upper, rows)};
  SparseVector entries;
  for (py::ssize_t row = 0; row < rows; ++row) {
    entries.clear();
    for (int at = starts.at(row); at < starts.at(row + 1); ++at) {
      entries.push_back({checked(columns.at(at), count(program.cost)), values.at(at)});
    }
    program.rows.append(entries);
  }
  return Simplex(program);
}

const char* solve(Simplex& simplex, double cutoff) {
  constexpr std::array names{"optimal", "infeasible", "unbounded", "cut_off", "stopped", "failed"};
  const py::gil_scoped_release release;
  return names.at(static_cast<std::size_t>(simplex.solve({cutoff})));
}

template <double (Simplex::*read)(int) const>
Array<double> by_variable(const Simplex& simplex) {
  Array<double> numbers(variable_count(simplex));
  for (int variable = 0; variable < variable_count(simplex); ++variable) {
    numbers.mutable_data()[variable] = (simplex.*read)(variable);
  }
  return numbers;
}

}  // namespace

void bind_simplex(py::module_& module) {
  module.def("kernel_name", [] { return lp::kernels().name; });
  py::class_<Simplex>(module, "Simplex", py::module_local())
      .def(py::init(&make_simplex), py::arg("cost"), py::arg("lower"), py::arg("upper"),
           py::arg("starts"), py::arg("columns"), py::arg("values"), py::arg("row_lower"),
           py::arg("row_upper"))
      .def("set_bounds",
           [](Simplex& simplex, int variable, double lower, double upper) {
             simplex.set_bounds(checked(variable, variable_count(simplex)), lower, upper);
           })
      .def("set_cost",
           [](Simplex& simplex, int column, double cost) {
             simplex.set_cost(checked(column, simplex.column_count()), cost);
           })
      .def("solve", &solve, py::arg("cutoff") = infinity)
      .def("objective", &Simplex::objective)
      .def("pivot_count", &Simplex::pivot_count)
      .def("has_dense_factors", &Simplex::has_dense_factors)
      .def("values", &by_variable<&Simplex::value>)
      .def("reduced_costs", &by_variable<&Simplex::reduced_cost>)
      .def("ray", &by_variable<&Simplex::ray>)
      .def("farkas", &by_variable<&Simplex::farkas>);
}

}  // namespace stackelberg
