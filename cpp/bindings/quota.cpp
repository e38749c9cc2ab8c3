#include "base/quota.hpp"

#include "bindings/bindings.hpp"

namespace stackelberg {

void bind_quota(py::module_& module) {
  py::class_<Quota>(module, "Quota")
      .def_readonly("cores", &Quota::cores)
      .def_readonly("bytes", &Quota::bytes);
  module.def("read_quota", &read_quota, py::arg("root"));
  module.def("own_quota", &own_quota);
}

}  // namespace stackelberg
