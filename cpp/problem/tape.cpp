#include "problem/tape.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

#include "base/sparse.hpp"
#include "base/tolerances.hpp"

namespace stackelberg {
namespace {

double raise(double base, double exponent) {
  if (exponent == 2) return base * base;
  if (exponent == 1) return base;
  if (exponent == 3) return base * base * base;
  return std::isnan(base + exponent) ? base + exponent : std::pow(base, exponent);
}

Partials power_partials(double base, double exponent, double value) {
  Partials result = fixed_power_partials(base, exponent);
  if (base == 0 && exponent < 2) base = tolerance::vertical_slope;
  if (base > 0) {
    const double logarithm = std::log(base);
    result.right = value * logarithm;
    result.left_right = value / base * (1 + exponent * logarithm);
    result.right_right = result.right * logarithm;
  }
  return result;
}

Partials unary(double first, double second) { return {first, 0, second, 0, 0}; }
Partials pick(bool is_left) { return {is_left ? 1.0 : 0.0, is_left ? 0.0 : 1.0, 0, 0, 0}; }

using PendingNodes = std::priority_queue<int>;

/// Adds the pending nodes and all under them, last first, by one pass over the tape.
void sweep_down(const Tape& tape, PendingNodes& pending, std::vector<int>& nodes) {
  std::vector<char> is_needed(pending.top() + 1);
  for (; !pending.empty() && pending.top() != no_node; pending.pop()) is_needed[pending.top()] = 1;
  for (int node = count(is_needed) - 1; node >= 0; --node) {
    if (is_needed[node] == 0) continue;
    nodes.push_back(node);
    if (operand_count(tape[node].operation) > 0) is_needed[tape[node].left] = 1;
    if (operand_count(tape[node].operation) > 1) is_needed[tape[node].right] = 1;
  }
}

}  // namespace

double apply(Operation operation, double left, double right) {
  switch (operation) {
    case Operation::add:
      return left + right;
    case Operation::subtract:
      return left - right;
    case Operation::multiply:
      return left * right;
    case Operation::divide:
      return right == 0 ? std::nan("") : left / right;
    case Operation::power:
      return raise(left, right);
    case Operation::minimum:
      return std::isnan(right) ? right : std::min(left, right);
    case Operation::maximum:
      return std::isnan(right) ? right : std::max(left, right);
    case Operation::negate:
      return -left;
    case Operation::exp:
      return std::exp(left);
    case Operation::log:
      return left == 0 ? std::nan("") : std::log(left);
    case Operation::sqrt:
      return std::sqrt(left);
    case Operation::sin:
      return std::sin(left);
    case Operation::cos:
      return std::cos(left);
    case Operation::tan:
      return std::tan(left);
    case Operation::abs:
      return std::abs(left);
    default:
      return left;
  }
}

Partials fixed_power_partials(double base, double exponent) {
  if (exponent == 2) return unary(2 * base, 2);
  if (base == 0 && exponent < 2) base = tolerance::vertical_slope;
  return unary(exponent * raise(base, exponent - 1),
               exponent * (exponent - 1) * raise(base, exponent - 2));
}

Partials partials(Operation operation, double left, double right, double value) {
  switch (operation) {
    case Operation::add:
      return {1, 1, 0, 0, 0};
    case Operation::subtract:
      return {1, -1, 0, 0, 0};
    case Operation::multiply:
      return {right, left, 0, 1, 0};
    case Operation::divide:
      return {1 / right, -value / right, 0, -1 / (right * right), 2 * value / (right * right)};
    case Operation::power:
      return power_partials(left, right, value);
    case Operation::minimum:
      return pick(left <= right);
    case Operation::maximum:
      return pick(left >= right);
    case Operation::negate:
      return unary(-1, 0);
    case Operation::exp:
      return unary(value, value);
    case Operation::log:
      return unary(1 / left, -1 / (left * left));
    case Operation::sqrt: {
      const double root = value > 0 ? value : std::sqrt(tolerance::vertical_slope);
      return unary(0.5 / root, -0.25 / (root * root * root));
    }
    case Operation::sin:
      return unary(std::cos(left), -value);
    case Operation::cos:
      return unary(-std::sin(left), -value);
    case Operation::tan:
      return unary(1 + value * value, 2 * value * (1 + value * value));
    case Operation::abs:
      return unary(left == 0 ? 0 : std::copysign(1.0, left), 0);
    default:
      return {};
  }
}

std::vector<int> nodes_under(const Tape& tape, std::vector<int> roots) {
  // From this share of the tape on, a pass over all of it is quicker than a heap.
  constexpr int dense_share = 200;
  PendingNodes pending(std::less<int>{}, std::move(roots));
  std::vector<int> nodes;
  while (!pending.empty() && pending.top() != no_node) {
    const int node = pending.top();
    const bool is_new = nodes.empty() || nodes.back() != node;
    if (is_new && count(nodes) > node / dense_share) {
      sweep_down(tape, pending, nodes);
      break;
    }
    pending.pop();
    if (!is_new) continue;
    nodes.push_back(node);
    if (operand_count(tape[node].operation) > 0) pending.push(tape[node].left);
    if (operand_count(tape[node].operation) > 1) pending.push(tape[node].right);
  }
  std::reverse(nodes.begin(), nodes.end());
  return nodes;
}

}  // namespace stackelberg
