// The parts of the extension, and the conversions that they share. See _core.pyi for the meaning.
#pragma once

#include <pybind11/native_enum.h>
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <optional>
#include <vector>

#include "base/limits.hpp"
#include "problem/problem.hpp"

namespace stackelberg {

namespace py = pybind11;

void bind_quota(py::module_& module);
void bind_formats(py::module_& module);
void bind_simplex(py::module_& module);
void bind_problem(py::module_& module);
void bind_outcome(py::module_& module);
void bind_exact(py::module_& module);
void bind_quadratic(py::module_& module);
void bind_kth_best(py::module_& module);
void bind_swarm(py::module_& module);
void bind_nlp(py::module_& module);
void bind_verification(py::module_& module);
void bind_satisfaction(py::module_& module);

template <class Number>
using Array = py::array_t<Number, py::array::c_style | py::array::forcecast>;
using Floats = Array<double>;
using Ints = Array<int>;

template <class Number>
std::vector<Number> to_vector(const Array<Number>& array) {
  return {array.data(), array.data() + array.size()};
}

inline Floats to_array(const std::vector<double>& values) {
  return Floats(static_cast<py::ssize_t>(values.size()), values.data());
}

inline void require(bool condition, const char* message) {
  if (!condition) throw py::value_error(message);
}

inline Point to_point(const Problem& problem, const Floats& values) {
  require(values.size() == problem.variable_count(), "a point needs a value for every variable");
  return to_vector(values);
}

/// Runs `job(limits)` without the GIL, watching the clock and Ctrl-C, and informing `observer`.
/// Ctrl-C raises KeyboardInterrupt unless `survives_interrupt`; any other exception always does.
template <class Job>
auto run_limited(double seconds, const py::object& observer, bool survives_interrupt, Job job) {
  std::optional<py::error_already_set> error;
  Limits limits(seconds, [&](const Progress& progress) {
    const py::gil_scoped_acquire gil;
    try {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      if (!observer.is_none()) observer(progress.work, progress.best, progress.bound);
    } catch (const py::error_already_set& raised) {
      error = raised;
    }
    return error.has_value();
  });
  auto result = [&] {
    const py::gil_scoped_release released;
    return job(limits);
  }();
  if (error && !(survives_interrupt && error->matches(PyExc_KeyboardInterrupt))) {
    throw py::error_already_set(*error);
  }
  return result;
}

}  // namespace stackelberg
