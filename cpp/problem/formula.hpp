// A row or a cost as a sum of terms: constant + sum a_j x_j + sum w_k (node k of a tape).
#pragma once

#include <vector>

#include "problem/problem.hpp"

namespace stackelberg {

struct Formula {
  double constant = 0;
  SparseVector linear;  ///< By variable.
  SparseVector nodes;   ///< By node. None is a sum, a negation or a constant multiple.
};

/// Opens the sums and constant multiples at the top of `weighted_nodes`.
Formula expand(const Tape& tape, SparseView linear, SparseView weighted_nodes);
Formula cost_formula(const Problem& problem, int player);
Formula row_formula(const Problem& problem, int row);

/// The weighted value of each of a formula's nodes at a point.
std::vector<double> node_terms(const Tape& tape, const Formula& formula, const Point& point);
/// Not finite after a domain error.
double cost_at(const Problem& problem, int player, const Point& point);

/// Sorted.
std::vector<int> variables_in(const Tape& tape, const Formula& formula);
/// The place of an item in a sorted list, or -1.
int place_in(const std::vector<int>& sorted, int item);
/// Whether a formula has any of some sorted variables.
bool mentions(const Tape& tape, const Formula& formula, const std::vector<int>& variables);
/// Sorted, and each once.
std::vector<int> distinct(std::vector<int> items);

}  // namespace stackelberg
