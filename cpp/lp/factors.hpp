// Solving with the basis matrix B: the columns of M that belong to the basic variables.
//
// Each basic variable has a *place*, its column number in B. So B x = b takes b by row and gives x
// by place, and B'y = c takes c by place and gives y by row.
#pragma once

#include <memory>
#include <vector>

#include "lp/matrix.hpp"

namespace stackelberg::lp {

/// One variable replaces another in the basis.
struct Exchange {
  int place;
  int entering;
  int leaving;
  const WorkVector& column;       ///< B^-1 times the entering variable's column.
  const WorkVector& inverse_row;  ///< The row of B^-1 at `place`.
  bool keeps_weights;             ///< The primal method has no use for the edge weights.
};

class Factors {
 public:
  virtual ~Factors() = default;

  /// Makes `target` a copy, in its own storage if it is of the same kind.
  virtual void copy_to(std::unique_ptr<Factors>& target) const = 0;

  /// Factorises as many of the `basic` variables as are independent, and fills up with row
  /// activities. On return `basic` has one variable for each place.
  virtual void factorize(const Matrix& matrix, std::vector<int>& basic) = 0;
  virtual void update(const Exchange& exchange) = 0;
  /// Whether factorising afresh now costs less than going on.
  virtual bool is_worn() const = 0;

  virtual void solve(WorkVector& vector) = 0;
  virtual void solve_transposed(WorkVector& vector) = 0;
  virtual void inverse_row(int place, WorkVector& row) = 0;
  /// The squared length of each row of B^-1, or an estimate: the dual steepest-edge weights.
  virtual const std::vector<double>& edge_weights() = 0;
};

std::unique_ptr<Factors> make_dense_inverse();
std::unique_ptr<Factors> make_sparse_factors();

/// Owns factors of either kind, and copies like a value.
class AnyFactors {
 public:
  AnyFactors() = default;
  AnyFactors(const AnyFactors& other) { *this = other; }
  AnyFactors(AnyFactors&&) = default;
  AnyFactors& operator=(AnyFactors&&) = default;
  AnyFactors& operator=(const AnyFactors& other) {
    if (this == &other) return *this;
    dense_ = other.dense_;
    if (other.factors_) {
      other.factors_->copy_to(factors_);
    } else {
      factors_.reset();
    }
    return *this;
  }
  ~AnyFactors() = default;

  /// Changes to the kind that is faster on this matrix.
  void suit(const Matrix& matrix) {
    constexpr double always_dense_rows = 100;
    constexpr double elements_per_entry = 12;
    const double rows = matrix.row_count();
    const double elements = rows * std::min(matrix.row_count(), matrix.column_count());
    const bool dense =
        rows <= always_dense_rows || elements <= elements_per_entry * matrix.entry_count();
    if (!factors_ || dense != dense_)
      factors_ = dense ? make_dense_inverse() : make_sparse_factors();
    dense_ = dense;
  }

  bool is_dense() const { return dense_; }
  Factors* operator->() { return factors_.get(); }

 private:
  std::unique_ptr<Factors> factors_;
  bool dense_ = false;
};

/// The factors that `owner` holds, replaced first unless they are of this kind.
template <class Kind>
Kind& as_kind(std::unique_ptr<Factors>& owner) {
  if (dynamic_cast<Kind*>(owner.get()) == nullptr) owner = std::make_unique<Kind>();
  return static_cast<Kind&>(*owner);
}

}  // namespace stackelberg::lp
