#include "reformulation/single_level.hpp"

#include "problem/feasibility.hpp"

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

void SingleLevel::keep_rows(int kept) {
  program.rows.truncate(kept);
  for (auto* numbers : {&program.row_lower, &program.row_upper}) numbers->resize(kept);
  for (auto* numbers : {&program.row_nodes, &program.players.front().rows}) numbers->resize(kept);
  row_labels.resize(kept);
}

void SingleLevel::straighten(Point& solution) const {
  for (const Square& square : squares)
    solution[square.column] = solution[square.base] * solution[square.base];
  for (const Product& product : products)
    solution[product.column] = solution[product.factor] * solution[product.partner];
}

std::vector<bool> SingleLevel::columns_in_essential_rows() const {
  std::vector<bool> is_present(program.variable_count());
  for (int row = 0; row < essential_rows; ++row) {
    for (const Entry& term : program.rows[row]) is_present[term.index] = true;
  }
  return is_present;
}

bool SingleLevel::meets_essential_rows(const Point& solution) const {
  for (int row = 0; row < essential_rows; ++row) {
    if (row_excess(program, row, solution).breaks(tolerance::feasibility / 2)) return false;
  }
  return true;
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
