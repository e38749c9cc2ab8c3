// The rows or the columns of a sparse matrix, in storage that is reused when it is rebuilt.
#pragma once

#include <numeric>
#include <vector>

#include "base/sparse.hpp"

namespace stackelberg::lp {

class PackedLines {
 public:
  int line_count() const { return count(ends_); }
  int entry_count() const { return count(entries_); }
  SparseView operator[](int line) const {
    return {entries_.data() + start(line), entries_.data() + ends_[line]};
  }

  void reserve(int lines, int entries) {
    ends_.reserve(lines);
    entries_.reserve(entries);
  }
  /// Adds an entry to the line that the next `close_line` ends.
  void push(int index, double value) {
    const Entry entry{index, value};
    entries_.push_back(entry);  // Unlike the overload for temporaries, this one is inlined.
  }
  void close_line() { ends_.push_back(entry_count()); }
  void truncate(int lines) {
    entries_.resize(start(lines));
    ends_.resize(lines);
  }

  void renumber(const std::vector<int>& new_index) {
    for (Entry& entry : entries_) entry.index = new_index[entry.index];
  }

  /// Becomes the transpose of `other`, leaving out entries with a negative index.
  void transpose(const PackedLines& other, int lines) {
    ends_.assign(lines + 1, 0);
    for (const Entry& entry : other.entries_) {
      if (entry.index >= 0) ++ends_[entry.index + 1];
    }
    std::partial_sum(ends_.begin(), ends_.end(), ends_.begin());
    entries_.resize(ends_.back());
    ends_.pop_back();
    for (int line = 0; line < other.line_count(); ++line) {
      for (const auto& [index, value] : other[line]) {
        if (index >= 0) entries_[ends_[index]++] = {line, value};
      }
    }
  }

 private:
  int start(int line) const { return line == 0 ? 0 : ends_[line - 1]; }

  std::vector<int> ends_;
  std::vector<Entry> entries_;
};

}  // namespace stackelberg::lp
