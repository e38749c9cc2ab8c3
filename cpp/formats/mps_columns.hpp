// The plain lines in the COLUMNS section of an MPS file, which are most of a large one.
//
// A plain line is a column's name and one or two pairs of a known row and a finite number, in
// ASCII. The scan stops at any other line, and leaves it to the reader that can say what is wrong.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace stackelberg::formats {

struct Scan {
  std::size_t end = 0;  ///< Where the first line that was not taken begins.
  int line_count = 0;
  std::vector<std::string_view> names;  ///< One for each run of lines with the same column.
  // By coefficient.
  std::vector<int> runs;
  std::vector<int> rows;
  std::vector<int> lines;  ///< Counted from the first of the scan.
  std::vector<double> values;
};

class ColumnScanner {
 public:
  /// A number is plain if its size is below `too_large`.
  ColumnScanner(std::vector<std::string> row_names, std::vector<int> row_numbers, double too_large);

  /// A `?` in the text stands for a character beyond ASCII.
  Scan scan(std::string_view text, std::size_t start) const;

 private:
  /// The name's slot, or the empty one where it would go.
  std::size_t slot_of(std::string_view name) const;
  bool take(std::string_view line, Scan& scan) const;

  std::vector<std::string> row_names_;
  std::vector<int> row_numbers_;
  std::vector<int> slots_;  ///< A hash table of places in both, with open addressing.
  double too_large_;
};

}  // namespace stackelberg::formats
