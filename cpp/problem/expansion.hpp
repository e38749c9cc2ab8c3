// Multiplies out the formulas of a tape, where they have degree two at most.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "problem/formula.hpp"
#include "problem/quadratic.hpp"

namespace stackelberg {

class Expansion {
 public:
  explicit Expansion(const Tape& tape);

  /// None if its degree is higher, or if it has millions of terms.
  std::optional<Quadratic> of(const Formula& formula);

 private:
  const Quadratic& factor(int node);
  bool add_node(int node, double weight, Quadratic& sum);

  const Tape& tape_;
  std::vector<int> degrees_;
  std::unordered_map<int, Quadratic> factors_;
};

}  // namespace stackelberg
