// Formulas as functions of some *free* variables, with exact first and second derivatives.
//
// What the free variables do not reach is evaluated once, by `fix`. Gradients come from a reverse
// sweep of the tape, and Hessians from a forward sweep over that (Griewank and Walther 2008).
#pragma once

#include <memory>
#include <vector>

#include "base/limits.hpp"
#include "problem/formula.hpp"

namespace stackelberg {

/// What a function is known to be in the free variables.
struct Shape {
  static constexpr int beyond_quadratic = 3;

  int degree = 0;
  bool is_convex = true;
  bool is_concave = true;
};

/// The first and second derivative of a function of one variable.
struct Curve {
  double slope = 0;
  double curvature = 0;
};

class Functions {
 public:
  /// `free` is sorted, and the arrays below follow its order.
  Functions(const Tape& tape, const std::vector<Formula>& formulas, const std::vector<int>& free);

  int size() const { return count(outputs_); }
  /// The other variables that the formulas have.
  const std::vector<int>& inputs() const { return inputs_; }

  /// Reads the inputs from a point.
  void fix(const Point& point);
  /// The part of a function that the free variables do not reach.
  double fixed_part(int function) const { return outputs_[function].fixed_part; }
  /// The convexity depends on the inputs; the degree does not.
  std::vector<Shape> shapes() const;
  bool has_nonlinear_terms(int function) const { return !outputs_[function].nodes.empty(); }
  /// The size of its largest coefficient, or 1 if it has none.
  double unit(int function) const { return outputs_[function].unit; }

  /// Sets the free variables, for all that follows.
  void move_to(const double* free);
  /// Without the fixed part. Not finite after a domain error or an overflow.
  double free_part(int function) const;
  /// The sum of the sizes of the terms in the free part.
  double magnitude(int function) const;
  /// Whether an absolute value, minimum or maximum is about to change sides.
  bool is_near_kink() const;

  /// With one free variable, in a single forward sweep. Needs only `move_to`.
  Curve curve(int function);

  /// Call after `move_to`, and before asking for derivatives.
  void prepare_derivatives();
  void gradient(int function, double* result);
  /// Of the sum of the functions times their weights, into a full square matrix. The columns that
  /// the limits cut off are NaN.
  void hessian(const double* weights, double* result, Limits& limits);

 private:
  struct Step {
    Operation operation;
    int target;
    int left;
    int right;
    bool is_left_free;
    bool is_right_free;
  };
  /// Terms refer to slots: the free variables, then the inputs, a zero, and the nodes.
  struct Output {
    double constant = 0;
    double fixed_part = 0;
    double unit = 0;
    SparseVector fixed;
    SparseVector linear;
    SparseVector nodes;
    std::vector<int> steps;  ///< Those that its nodes need, last first.
  };

  void pack_input_weights();
  void run(const std::vector<Step>& steps);
  Partials partials_of(const Step& step) const;
  void seed(const double* weights);
  void hessian_column(int column, double* result);

  int free_count_;
  std::vector<int> inputs_;
  std::vector<Step> fixed_steps_;
  std::vector<Step> steps_;
  std::vector<Output> outputs_;
  /// If they are dense: by output, in place of its terms in the inputs. Copies share them.
  std::shared_ptr<const std::vector<double>> input_weights_;
  std::vector<double> input_sums_;
  std::vector<bool> is_free_;  ///< By slot: do the free variables reach it?
  std::vector<bool> is_constant_;

  std::vector<double> values_;
  std::vector<Partials> partials_;
  std::vector<double> adjoints_;
  std::vector<double> tangents_;
  std::vector<double> adjoint_tangents_;
  std::vector<Curve> curves_;
};

}  // namespace stackelberg
