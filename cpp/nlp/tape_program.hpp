// A program whose cost and rows are formulas, in some of a problem's variables.
#pragma once

#include <vector>

#include "nlp/program.hpp"
#include "problem/functions.hpp"

namespace stackelberg::nlp {

class TapeProgram : public Program {
 public:
  /// The cost is a weighted sum of `costs`, less all that the sorted `variables` do not reach.
  /// `tape` is the problem's, or an extension of it.
  TapeProgram(const Problem& problem, const Tape& tape, std::vector<int> variables,
              const std::vector<Formula>& costs, const std::vector<int>& rows);

  const std::vector<int>& variables() const { return variables_; }
  Functions& functions() { return functions_; }
  const Functions& functions() const { return functions_; }

  /// Takes all other variables from a point of the problem.
  void fix(const Point& point);
  /// Copies the program's variables from a point of the problem, within their bounds.
  void gather(const Point& point, Vector& own) const;
  void scatter(const Vector& own, Point& point) const;

  void evaluate(Sample& sample) override;
  void differentiate(const Sample& sample, Slopes& slopes) override;
  bool is_exact() const override { return true; }
  void hessian(const Vector& multipliers, Matrix& result, Limits& limits) override;

  Vector cost_weights;  ///< All 1 at first.
  double row_tolerance = tolerance::reply_row;

 private:
  /// The terms of whole numbers that dwarf the rest of a row.
  struct BigM {
    int row;
    SparseVector own;
    SparseVector outside;
    double outside_sum;
  };

  void note_big_m(const Problem& problem, int source, int row);
  void discount_big_m(Sample& sample) const;
  int cost_count() const { return static_cast<int>(cost_weights.size()); }

  std::vector<int> variables_;
  Functions functions_;
  Vector scratch_;
  Vector weights_;
  std::vector<BigM> big_m_;
};

}  // namespace stackelberg::nlp
