#include "formats/mps_columns.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <utility>

namespace stackelberg::formats {
namespace {

constexpr int no_row = -1;
constexpr int most_fields = 5;
using Fields = std::array<std::string_view, most_fields>;

bool is_blank(char letter) { return letter == ' ' || letter == '\t'; }

/// Not what may begin a comment or a marker.
bool is_plain(char letter) {
  return letter > ' ' && letter != '$' && letter != '\'' && letter != '?';
}

/// Returns their number, or zero if the line is not plain.
int split(std::string_view line, Fields& fields) {
  int used = 0;
  for (std::size_t at = 0; at < line.size();) {
    const std::size_t first = at;
    if (is_blank(line[at++])) continue;
    for (at = first; at < line.size() && is_plain(line[at]);) ++at;
    if (at == first || used == most_fields) return 0;
    fields[used++] = line.substr(first, at - first);
  }
  return used;
}

std::optional<double> read_number([[maybe_unused]] std::string_view word) {
#ifdef __cpp_lib_to_chars
  if (word.size() > 1 && word[0] == '+' && word[1] != '-') word.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error == std::errc() && end == word.data() + word.size()) return value;
#endif
  return std::nullopt;
}

}  // namespace

ColumnScanner::ColumnScanner(std::vector<std::string> row_names, std::vector<int> row_numbers,
                             double too_large)
    : row_names_(std::move(row_names)),
      row_numbers_(std::move(row_numbers)),
      too_large_(too_large) {
  row_numbers_.resize(row_names_.size());
  std::size_t size = 2;
  while (size < 3 * row_names_.size()) size *= 2;
  slots_.assign(size, no_row);
  for (std::size_t row = 0; row < row_names_.size(); ++row)
    slots_[slot_of(row_names_[row])] = static_cast<int>(row);
}

std::size_t ColumnScanner::slot_of(std::string_view name) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = std::hash<std::string_view>{}(name)&mask;
  while (slots_[slot] != no_row && row_names_[slots_[slot]] != name) slot = (slot + 1) & mask;
  return slot;
}

Scan ColumnScanner::scan(std::string_view text, std::size_t start) const {
  Scan scan;
  for (scan.end = start; scan.end < text.size(); ++scan.line_count) {
    const std::size_t stop = text.find('\n', scan.end);
    if (stop == std::string_view::npos || !take(text.substr(scan.end, stop - scan.end), scan))
      break;
    scan.end = stop + 1;
  }
  return scan;
}

bool ColumnScanner::take(std::string_view line, Scan& scan) const {
  Fields fields;
  const int used = split(line, fields);
  if ((used != 3 && used != most_fields) || line[0] == '*') return false;
  std::array<std::pair<int, double>, 2> pairs;
  for (int pair = 0; pair < used / 2; ++pair) {
    const int row = slots_[slot_of(fields[2 * pair + 1])];
    const std::optional<double> value = read_number(fields[2 * pair + 2]);
    if (row == no_row || !value || !(std::abs(*value) < too_large_)) return false;
    pairs[pair] = {row_numbers_[row], *value};
  }
  if (scan.names.empty() || scan.names.back() != fields[0]) scan.names.push_back(fields[0]);
  for (int pair = 0; pair < used / 2; ++pair) {
    scan.runs.push_back(static_cast<int>(scan.names.size()) - 1);
    scan.rows.push_back(pairs[pair].first);
    scan.lines.push_back(scan.line_count);
    scan.values.push_back(pairs[pair].second);
  }
  return true;
}

}  // namespace stackelberg::formats
