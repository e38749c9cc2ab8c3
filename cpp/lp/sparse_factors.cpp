// Sparse factors with product-form updates: after t exchanges, P B = L U E_1 ... E_t, where each
// E is the identity but for one column (Dantzig and Orchard-Hays 1954).
//
// The triangular solves visit only non-zeros, which a bit set yields in order. The steepest-edge
// weights follow the recurrence of Forrest and Goldfarb (1992).
#include <algorithm>
#include <cmath>
#include <cstdint>

#include "base/tolerances.hpp"
#include "lp/factors.hpp"
#include "lp/markowitz.hpp"

namespace stackelberg::lp {
namespace {

constexpr int most_etas = 500;
/// How many entries of the updates can be applied in the time of one unit of factorising work.
constexpr std::int64_t factorizing_cost = 20;
constexpr double smallest_weight = 1e-4;

/// A vector under a triangular solve.
class Sweep {
 public:
  void resize(int length) {
    values_.resize(length);
    marks_.resize((length + word_bits - 1) / word_bits);
  }

  void add(int index, double amount) {
    values_[index] += amount;
    marks_[static_cast<unsigned>(index) / word_bits] |= bit(index);
  }

  void subtract(double factor, SparseView entries) {
    for (const auto& [index, value] : entries) add(index, -factor * value);
  }

  /// Takes out each non-zero in rising order and hands it to `visit`, which may add later ones.
  template <class Visit>
  void drain_upwards(Visit visit) {
    for (int word = 0; word < count(marks_); ++word) {
      while (marks_[word] != 0) take(word, __builtin_ctzll(marks_[word]), visit);
    }
  }

  template <class Visit>
  void drain_downwards(Visit visit) {
    for (int word = count(marks_) - 1; word >= 0; --word) {
      while (marks_[word] != 0) take(word, word_bits - 1 - __builtin_clzll(marks_[word]), visit);
    }
  }

 private:
  static constexpr int word_bits = 64;
  static std::uint64_t bit(unsigned index) { return std::uint64_t{1} << (index % word_bits); }

  template <class Visit>
  void take(int word, int offset, Visit& visit) {
    const int index = word * word_bits + offset;
    const double value = values_[index];
    values_[index] = 0;
    marks_[word] ^= bit(offset);
    if (std::abs(value) > tolerance::negligible) visit(index, value);
  }

  std::vector<double> values_;
  std::vector<std::uint64_t> marks_;
};

class SparseFactors final : public Factors {
 public:
  void copy_to(std::unique_ptr<Factors>& target) const override {
    auto& copy = as_kind<SparseFactors>(target);
    copy.triangles_ = triangles_;
    copy.updates_ = updates_;
    copy.update_pivots_ = update_pivots_;
    copy.weights_ = weights_;
    copy.weighed_ = weighed_;
    copy.work_left_ = work_left_;
    copy.size_scratch();
  }

  void factorize(const Matrix& matrix, std::vector<int>& basic) override {
    work_left_ = factorizing_cost * markowitz_.factorize(matrix, basic, triangles_);
    updates_.truncate(0);
    update_pivots_.clear();
    carry_weights_to(basic, matrix.variable_count());
    size_scratch();
  }

  void update(const Exchange& exchange) override {
    if (exchange.keeps_weights) update_weights(exchange);
    weighed_[exchange.place] = exchange.entering;
    for (const int place : exchange.column) {
      if (place != exchange.place) updates_.push(place, exchange.column[place]);
    }
    updates_.close_line();
    update_pivots_.push_back({exchange.place, 1 / exchange.column[exchange.place]});
    work_left_ -= updates_.entry_count() + count(update_pivots_);
  }

  bool is_worn() const override { return work_left_ < 0 || count(update_pivots_) >= most_etas; }

  void solve(WorkVector& vector) override {
    for (const int row : vector) {
      const int place = triangles_.place_of_row[row];
      (place < triangles_.first_lower ? second_ : first_).add(place, vector[row]);
    }
    vector.clear();
    first_.drain_upwards([&](int place, double value) {
      first_.subtract(value, triangles_.lower_columns[place]);
      second_.add(place, value);
    });
    second_.drain_downwards([&](int place, double value) {
      value *= triangles_.reciprocal_pivots[place];
      second_.subtract(value, triangles_.upper_columns[place]);
      vector.insert(place, value);
    });
    apply_updates(vector);
  }

  void solve_transposed(WorkVector& vector) override {
    apply_updates_transposed(vector);
    for (const int place : vector) first_.add(place, vector[place]);
    vector.clear();
    first_.drain_upwards([&](int place, double value) {
      value *= triangles_.reciprocal_pivots[place];
      first_.subtract(value, triangles_.upper_rows[place]);
      if (place < triangles_.first_lower) return vector.insert(triangles_.row_at[place], value);
      second_.add(place, value);
    });
    second_.drain_downwards([&](int place, double value) {
      second_.subtract(value, triangles_.lower_rows[place]);
      vector.insert(triangles_.row_at[place], value);
    });
  }

  void inverse_row(int place, WorkVector& row) override {
    row.clear();
    row.insert(place, 1);
    solve_transposed(row);
  }

  const std::vector<double>& edge_weights() override { return weights_; }

 private:
  void size_scratch() {
    first_.resize(count(weights_));
    second_.resize(count(weights_));
    products_.reset(count(weights_));
  }

  void apply_updates(WorkVector& vector) const {
    const bool track = updates_.entry_count() < count(weights_);
    double* values = vector.data();
    for (int update = 0; update < count(update_pivots_); ++update) {
      const auto [place, reciprocal] = update_pivots_[update];
      if (std::abs(values[place]) <= tolerance::negligible) continue;
      const double factor = values[place] *= reciprocal;
      if (track) {
        for (const auto& [other, value] : updates_[update]) vector.add(other, -factor * value);
      } else {
        for (const auto& [other, value] : updates_[update]) values[other] -= factor * value;
      }
    }
    if (!track) vector.reindex(count(weights_));
    vector.prune(tolerance::negligible);
  }

  void apply_updates_transposed(WorkVector& vector) const {
    for (int update = count(update_pivots_) - 1; update >= 0; --update) {
      const auto [place, reciprocal] = update_pivots_[update];
      double sum = vector[place];
      for (const auto& [other, value] : updates_[update]) sum -= value * vector[other];
      if (sum != 0 || vector[place] != 0) vector.assign(place, sum * reciprocal);
    }
  }

  void update_weights(const Exchange& exchange) {
    double weight = 0;
    products_.clear();
    for (const int row : exchange.inverse_row) {
      weight += exchange.inverse_row[row] * exchange.inverse_row[row];
      products_.insert(row, exchange.inverse_row[row]);
    }
    solve(products_);
    const double reciprocal = 1 / exchange.column[exchange.place];
    for (const int place : exchange.column) {
      const double ratio = exchange.column[place] * reciprocal;
      const double change = ratio * (ratio * weight - 2 * products_[place]);
      weights_[place] = std::max(smallest_weight, weights_[place] + change);
    }
    weights_[exchange.place] = std::max(smallest_weight, weight * reciprocal * reciprocal);
  }

  /// Variables that stay basic keep their weights at their new places; the others start at 1.
  void carry_weights_to(const std::vector<int>& basic, int variables) {
    weight_of_variable_.assign(variables, 1);
    for (int place = 0; place < count(weighed_); ++place) {
      if (weighed_[place] < variables) weight_of_variable_[weighed_[place]] = weights_[place];
    }
    weighed_ = basic;
    weights_.clear();
    for (const int variable : basic) weights_.push_back(weight_of_variable_[variable]);
  }

  Triangles triangles_;
  PackedLines updates_;
  std::vector<Entry> update_pivots_;  ///< The place and the reciprocal pivot of each update.
  std::vector<double> weights_;
  std::vector<int> weighed_;  ///< The variable that each weight belongs to.
  std::int64_t work_left_ = 0;

  // Scratch.
  Markowitz markowitz_;
  Sweep first_;
  Sweep second_;
  WorkVector products_;
  std::vector<double> weight_of_variable_;
};

}  // namespace

std::unique_ptr<Factors> make_sparse_factors() { return std::make_unique<SparseFactors>(); }

}  // namespace stackelberg::lp
