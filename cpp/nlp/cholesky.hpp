#pragma once

#include <cmath>

#include "nlp/program.hpp"

namespace stackelberg::nlp {

/// Finds the upper triangle U with U'U = matrix + shift I. False if a pivot is not above `least`.
/// It is also false past the limits.
/// The matrices here are tiny and often indefinite, which is why this is not Eigen's blocked LLT.
inline bool cholesky(const Matrix& matrix, double shift, double least, Matrix& upper,
                     Limits& limits) {
  const Eigen::Index size = matrix.rows();
  upper.setZero(size, size);
  for (Eigen::Index column = 0; column < size; ++column) {
    if (must_stop(column, limits)) return false;
    for (Eigen::Index row = 0; row < column; ++row) {
      const double known = upper.col(row).head(row).dot(upper.col(column).head(row));
      upper(row, column) = (matrix(row, column) - known) / upper(row, row);
    }
    const double pivot =
        matrix(column, column) + shift - upper.col(column).head(column).squaredNorm();
    if (!(pivot > least)) return false;
    upper(column, column) = std::sqrt(pivot);
  }
  return true;
}

/// Replaces `vector` by the solution of U x = vector, for the first `size` rows and columns of U.
template <class Column>
void solve_upper(const Matrix& upper, Eigen::Index size, Column&& vector) {
  for (Eigen::Index row = size - 1; row >= 0; --row) {
    vector[row] /= upper(row, row);
    vector.head(row) -= vector[row] * upper.col(row).head(row);
  }
}

/// The same for U' x = vector.
inline void solve_transposed(const Matrix& upper, Vector& vector) {
  for (Eigen::Index row = 0; row < vector.size(); ++row) {
    vector[row] = (vector[row] - upper.col(row).head(row).dot(vector.head(row))) / upper(row, row);
  }
}

}  // namespace stackelberg::nlp
