// Nonlinear terms, as one list of operations in which operands come before their uses.
#pragma once

#include <cstdint>
#include <vector>

namespace stackelberg {

enum class Operation : std::uint8_t {
  constant,
  variable,
  add,
  subtract,
  multiply,
  divide,
  power,
  minimum,
  maximum,
  negate,
  exp,
  log,
  sqrt,
  sin,
  cos,
  tan,
  abs,
};

constexpr int operand_count(Operation operation) {
  if (operation <= Operation::variable) return 0;
  return operation <= Operation::maximum ? 2 : 1;
}

inline constexpr int no_node = -1;

struct TapeNode {
  Operation operation = Operation::constant;
  int left = no_node;  ///< For a `variable`, its index.
  int right = no_node;
  double number = 0;  ///< For a `constant`.
};

using Tape = std::vector<TapeNode>;

}  // namespace stackelberg
