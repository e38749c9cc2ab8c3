#include "reformulation/single_level.hpp"

namespace stackelberg::reformulation {

int SingleLevel::add_column(double lower, double upper, const Label& label, bool is_integer) {
  column_labels.push_back(label);
  return program.players.front().variables.emplace_back(
      program.add_variable(lower, upper, is_integer));
}

int SingleLevel::add_row(SparseView terms, double lower, double upper, const Label& label) {
  row_labels.push_back(label);
  program.add_row(0, terms, lower, upper);
  return program.row_count() - 1;
}

Side SingleLevel::side_of(const Pair& pair) const {
  return {pair.variable + (pair.is_row ? program.variable_count() : 0), pair.is_upper, pair.bound};
}

Point SingleLevel::read(const Point& solution) const {
  Point point(columns.size());
  for (int variable = 0; variable < count(point); ++variable) {
    if (columns[variable] != no_column) point[variable] = solution[columns[variable]];
  }
  for (const auto& [variable, formula] : readouts) point[variable] = formula.at(solution);
  return point;
}

}  // namespace stackelberg::reformulation
