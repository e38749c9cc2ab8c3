// All that changes from one solve to the next, in scaled units.
#pragma once

#include <vector>

#include "lp/factors.hpp"
#include "lp/scans.hpp"

namespace stackelberg::lp {

using Basis = std::vector<Position>;

struct State {
  // By column.
  std::vector<double> given_cost;  ///< In the caller's units.
  std::vector<double> cost;

  // By variable.
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> value;
  std::vector<double> reduced_cost;
  std::vector<double> proof;  ///< The ray or the Farkas weights, in the caller's units.
  Basis position;

  std::vector<int> basic;  ///< By place.
  AnyFactors factors;

  double cost_unit = 1;
  double cost_spread = 1;  ///< The largest cost's size over the smallest's, zeros aside.
  double objective = 0;    ///< In the caller's units.

  // What is up to date.
  bool costs_scaled = false;
  bool factorized = false;
  bool factors_new = false;     ///< No exchange since they were computed.
  bool values_follow = false;   ///< The basic values fit the others, if only roughly.
  bool values_checked = false;  ///< Against the rows, so free of drift and perturbation.
  bool duals_checked = false;   ///< Likewise, against the costs.
};

}  // namespace stackelberg::lp
