// Degree and convexity by the rules of composition (Grant, Boyd and Ye 2006). They can only say
// yes: a function that they do not recognise may be convex all the same.
#include <algorithm>
#include <cmath>

#include "problem/functions.hpp"

namespace stackelberg {
namespace {

constexpr int high = Shape::beyond_quadratic;

Shape scaled(const Shape& shape, double factor) {
  return factor >= 0 ? shape : Shape{shape.degree, shape.is_concave, shape.is_convex};
}

Shape sum(const Shape& one, const Shape& other) {
  return {std::max(one.degree, other.degree), one.is_convex && other.is_convex,
          one.is_concave && other.is_concave};
}

struct Operand {
  Shape shape;
  double value;

  bool is_fixed() const { return shape.degree == 0; }
  bool is_affine() const { return shape.degree == 1; }
};

Shape power_shape(const Operand& base, const Operand& exponent, bool is_constant) {
  const double power = exponent.value;
  if (!exponent.is_fixed()) return {high, base.is_fixed() && exponent.is_affine(), false};
  const int degree = is_constant && power == 2 ? std::min(high, 2 * base.shape.degree) : high;
  // A fractional power is defined only for a base of one sign; an odd one bends both ways.
  const bool bends_up = power > 1 && std::fmod(power, 2) != 1;
  return {degree, bends_up && base.is_affine(), 0 < power && power < 1 && base.shape.is_concave};
}

Shape shape_of(Operation operation, const Operand& left, const Operand& right, bool is_constant) {
  switch (operation) {
    case Operation::add:
      return sum(left.shape, right.shape);
    case Operation::subtract:
      return sum(left.shape, scaled(right.shape, -1));
    case Operation::negate:
      return scaled(left.shape, -1);
    case Operation::multiply:
      if (left.is_fixed()) return scaled(right.shape, left.value);
      if (right.is_fixed()) return scaled(left.shape, right.value);
      return {std::min(high, left.shape.degree + right.shape.degree), false, false};
    case Operation::divide:
      return right.is_fixed() ? scaled(left.shape, right.value) : Shape{high, false, false};
    case Operation::power:
      return power_shape(left, right, is_constant);
    case Operation::maximum:
      return {high, left.shape.is_convex && right.shape.is_convex, false};
    case Operation::minimum:
      return {high, false, left.shape.is_concave && right.shape.is_concave};
    case Operation::exp:
      return {high, left.shape.is_convex, false};
    case Operation::log:
    case Operation::sqrt:
      return {high, false, left.shape.is_concave};
    case Operation::abs:
      return {high, left.is_affine(), false};
    default:
      return {high, false, false};
  }
}

}  // namespace

std::vector<Shape> Functions::shapes() const {
  std::vector<Shape> slots(values_.size());
  std::fill_n(slots.begin(), free_count_, Shape{1, true, true});
  for (const Step& step : steps_) {
    slots[step.target] =
        shape_of(step.operation, {slots[step.left], values_[step.left]},
                 {slots[step.right], values_[step.right]}, is_constant_[step.right]);
  }
  std::vector<Shape> result;
  result.reserve(outputs_.size());
  for (const Output& output : outputs_) {
    Shape shape{output.linear.empty() ? 0 : 1, true, true};
    for (const auto& [slot, weight] : output.nodes) shape = sum(shape, scaled(slots[slot], weight));
    result.push_back(shape);
  }
  return result;
}

}  // namespace stackelberg
