#include "bindings/bindings.hpp"
#include "formats/mps_columns.hpp"

namespace stackelberg {

void bind_formats(py::module_& module) {
  using formats::ColumnScanner;
  py::class_<ColumnScanner>(module, "ColumnScanner")
      .def(py::init<std::vector<std::string>, std::vector<int>, double>())
      .def("scan", [](const ColumnScanner& scanner, const py::bytes& text, std::size_t start) {
        const formats::Scan scan = scanner.scan(std::string_view(text), start);
        const auto whole = [](const std::vector<int>& numbers) {
          return Ints(static_cast<py::ssize_t>(numbers.size()), numbers.data());
        };
        return py::make_tuple(scan.end, scan.line_count, scan.names, whole(scan.runs),
                              whole(scan.rows), whole(scan.lines), to_array(scan.values));
      });
}

}  // namespace stackelberg
