// An explicit inverse of the basis, for small or dense LPs.
//
// A row whose activity is basic at place p has the column -e_p in B^-1. Only the other rows, the
// *tight* ones, have a column stored. With k of them, a solve or an update costs m k operations.
#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/selection.hpp"
#include "base/tolerances.hpp"
#include "lp/factors.hpp"
#include "lp/kernels.hpp"

namespace stackelberg::lp {
namespace {

/// The checks of accuracy normally ask for a new inverse; this is the backstop.
constexpr int most_updates = 2000;
constexpr int none = -1;

class DenseInverse final : public Factors {
 public:
  void copy_to(std::unique_ptr<Factors>& target) const override {
    auto& copy = as_kind<DenseInverse>(target);
    copy.resize(rows_, columns_);
    copy.inverse_.leftCols(tight_count()) = inverse_.leftCols(tight_count());
    copy.tight_rows_ = tight_rows_;
    copy.loose_row_at_ = loose_row_at_;
    copy.updates_ = updates_;
  }

  /// Gauss-Jordan elimination with partial pivoting, from the basis of all row activities.
  void factorize(const Matrix& matrix, std::vector<int>& basic) override {
    resize(matrix.row_count(), matrix.column_count());
    tight_rows_.clear();
    std::iota(loose_row_at_.begin(), loose_row_at_.end(), 0);
    placed_.assign(rows_, none);
    column_.reset(rows_);
    for (const int variable : basic) {
      if (variable >= columns_) placed_[variable - columns_] = variable;
    }
    for (const int variable : basic) {
      if (variable < columns_) bring_in(matrix, variable);
    }
    for (int place = 0; place < rows_; ++place) {
      if (placed_[place] == none) placed_[place] = columns_ + place;
    }
    basic = placed_;
    updates_ = 0;
  }

  void update(const Exchange& exchange) override {
    if (exchange.entering >= columns_) drop_column(exchange.entering - columns_);
    eliminate(exchange.column, exchange.place);
    if (exchange.entering >= columns_) loose_row_at_[exchange.place] = exchange.entering - columns_;
    ++updates_;
  }

  bool is_worn() const override { return updates_ >= most_updates; }

  void solve(WorkVector& vector) override {
    double* values = vector.data();
    for (int slot = 0; slot < tight_count(); ++slot) by_slot_[slot] = values[tight_rows_[slot]];
    const int used = kernels().list_non_zeros(by_slot_.data(), tight_count(), chosen_.data());
    std::fill(by_place_.begin(), by_place_.end(), 0);
    for_each_loose([&](int place, int row) { by_place_[place] = -values[row]; });
    kernels().combine(panel(), chosen_.data(), used, by_slot_.data(), by_place_.data());
    std::copy(by_place_.begin(), by_place_.end(), values);
    vector.reindex(rows_);
  }

  void solve_transposed(WorkVector& vector) override {
    double* values = vector.data();
    std::copy_n(values, rows_, by_place_.begin());
    kernels().multiply(panel(), values, by_slot_.data());
    for (int slot = 0; slot < tight_count(); ++slot) values[tight_rows_[slot]] = by_slot_[slot];
    for_each_loose([&](int place, int row) { values[row] = -by_place_[place]; });
    vector.reindex(rows_);
  }

  void inverse_row(int place, WorkVector& row) override {
    row.clear();
    double* values = row.data();
    for (int slot = 0; slot < tight_count(); ++slot)
      values[tight_rows_[slot]] = inverse_(place, slot);
    if (loose_row_at_[place] != none) values[loose_row_at_[place]] = -1;
    row.reindex(rows_);
  }

  const std::vector<double>& edge_weights() override {
    for (int place = 0; place < rows_; ++place) {
      by_place_[place] = loose_row_at_[place] == none ? 0 : 1;
    }
    kernels().add_squares(panel(), by_place_.data());
    return by_place_;
  }

 private:
  int tight_count() const { return count(tight_rows_); }
  Panel panel() const { return {inverse_.data(), rows_, tight_count()}; }

  /// Visits the place and the row of each basic activity.
  template <class Visit>
  void for_each_loose(const Visit& visit) const {
    for_each_where(
        rows_, [&](int place) { return loose_row_at_[place] != none; },
        [&](int place) { visit(place, loose_row_at_[place]); });
  }

  void resize(int rows, int columns) {
    if (rows == rows_ && columns == columns_) return;
    rows_ = rows;
    columns_ = columns;
    const int slots = std::min(rows, columns);
    inverse_.resize(rows, slots);
    tight_rows_.reserve(slots);
    loose_row_at_.resize(rows);
    by_place_.resize(rows);
    by_slot_.resize(slots);
    chosen_.resize(slots + spare_indices);
  }

  /// Gives a column the free place where it is largest, unless it depends on those before it.
  void bring_in(const Matrix& matrix, int variable) {
    column_.clear();
    matrix.add_column(variable, 1, column_);
    double largest = tolerance::singular * std::min(1.0, column_.largest());
    solve(column_);
    int best = none;
    for (const int place : column_) {
      if (placed_[place] != none || std::abs(column_[place]) <= largest) continue;
      largest = std::abs(column_[place]);
      best = place;
    }
    if (best == none) return;
    eliminate(column_, best);
    placed_[best] = variable;
  }

  void eliminate(const WorkVector& column, int place) {
    if (loose_row_at_[place] != none) {
      inverse_.col(tight_count()).setZero();
      inverse_(place, tight_count()) = -1;
      tight_rows_.push_back(loose_row_at_[place]);
      loose_row_at_[place] = none;
    }
    kernels().eliminate(inverse_.data(), rows_, tight_count(), column.data(), place);
  }

  void drop_column(int row) {
    const auto slot = std::find(tight_rows_.begin(), tight_rows_.end(), row);
    inverse_.col(slot - tight_rows_.begin()) = inverse_.col(tight_count() - 1);
    *slot = tight_rows_.back();
    tight_rows_.pop_back();
  }

  int rows_ = 0;
  int columns_ = 0;
  int updates_ = 0;
  Eigen::MatrixXd inverse_;        ///< By place and slot.
  std::vector<int> tight_rows_;    ///< By slot.
  std::vector<int> loose_row_at_;  ///< The row whose activity has this place, or `none`.

  // Scratch.
  std::vector<double> by_place_;
  std::vector<double> by_slot_;
  std::vector<int> chosen_;
  std::vector<int> placed_;
  WorkVector column_;
};

}  // namespace

std::unique_ptr<Factors> make_dense_inverse() { return std::make_unique<DenseInverse>(); }

}  // namespace stackelberg::lp
