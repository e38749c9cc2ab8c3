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

/// NaN outside the operation's domain, and whenever an operand is NaN.
double apply(Operation operation, double left, double right);

/// The first and second derivatives of one operation in its operands.
struct Partials {
  double left = 0;
  double right = 0;
  double left_left = 0;
  double left_right = 0;
  double right_right = 0;
};

/// `value` is the operation's result. Where a slope is vertical, a very steep one stands in.
Partials partials(Operation operation, double left, double right, double value);
/// The same for a power in its base alone, which needs no logarithm.
Partials fixed_power_partials(double base, double exponent);

/// The nodes that the roots need, themselves included, in the tape's order.
std::vector<int> nodes_under(const Tape& tape, std::vector<int> roots);

}  // namespace stackelberg
