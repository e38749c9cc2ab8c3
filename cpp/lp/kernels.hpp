// The dense inner loops, compiled once for any processor and once for AVX2 with FMA.
#pragma once

#include "lp/scans.hpp"

namespace stackelberg::lp {

/// Vectors of one length that lie end to end in memory.
struct Panel {
  const double* data;
  int length;
  int count;
};

struct Kernels {
  const char* name;
  /// sum += weights[i] * panel[i], for each i among the `chosen_count` indices in `chosen`.
  void (*combine)(Panel panel, const int* chosen, int chosen_count, const double* weights,
                  double* sum);
  /// products[i] = panel[i] . vector
  void (*multiply)(Panel panel, const double* vector, double* products);
  /// sums[p] += panel[i][p]^2, for all i.
  void (*add_squares)(Panel panel, double* sums);
  /// One Gauss-Jordan step on `count` vectors: the row operations that turn `column` into the unit
  /// vector of `pivot`.
  void (*eliminate)(double* vectors, int length, int count, const double* column, int pivot);
  decltype(lp::list_non_zeros)* list_non_zeros;
  decltype(lp::list_movable)* list_movable;
};

/// The fastest set that the processor runs, unless STACKELBERG_KERNELS=portable is set.
const Kernels& kernels();

}  // namespace stackelberg::lp
