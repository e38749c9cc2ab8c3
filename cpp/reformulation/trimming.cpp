#include "reformulation/trimming.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/cancelling_sum.hpp"
#include "base/exact_sum.hpp"

namespace stackelberg::reformulation {
namespace {

/// Rows are compared until this many terms have been read for each term of the problem.
constexpr int comparisons_per_term = 10;

struct OpenRow {
  SparseVector terms;
  double lower;
  double upper;
  bool is_kept = true;
};

/// Whether a row's excess is surely not positive. A sum is taken at its word only if no term of the
/// row could be lost in its rounding.
bool is_no_excess(const CancellingSum& excess, const SparseVector& terms) {
  if (!(excess.sum() <= 0)) return false;
  const double rounding = tolerance::evaluation * excess.size();
  const auto is_kept = [&](const Entry& term) {
    return rounding <= tolerance::feasibility * std::abs(term.value);
  };
  return excess.sum() <= -rounding || std::all_of(terms.begin(), terms.end(), is_kept);
}

class Trimmer {
 public:
  explicit Trimmer(const Problem& problem)
      : problem_(problem), rows_of_(problem.variable_count()), dense_(problem.variable_count()) {}

  std::vector<OpenRow> rows_of(const Player& player) {
    rows_.clear();
    for (const int row : player.rows) add_if_open(row);
    std::int64_t work = 0;
    for (int row = 0; row < count(rows_); ++row) {
      for (const Entry& term : rows_[row].terms) rows_of_[term.index].push_back(row);
      work += comparisons_per_term * count(rows_[row].terms);
    }
    for (int row = 0; row < count(rows_) && work > 0; ++row) drop_if_dominated(row, work);
    for (const OpenRow& row : rows_) {
      for (const Entry& term : row.terms) rows_of_[term.index].clear();
    }
    return std::move(rows_);
  }

 private:
  double highest(int variable, double value) const {
    return value * (value > 0 ? problem_.upper[variable] : problem_.lower[variable]);
  }

  /// Whether `sign * terms <= limit` within the bounds.
  bool always_holds(double sign, double limit) const {
    if (limit == infinity) return true;
    CancellingSum excess;
    for (const auto& [variable, value] : terms_) excess.add(highest(variable, sign * value));
    excess.add(-limit);
    return is_no_excess(excess, terms_);
  }

  void add_if_open(int row) {
    ExactSum lower(problem_.row_lower[row]);
    ExactSum upper(problem_.row_upper[row]);
    terms_.clear();
    for (const auto& [variable, value] : problem_.rows[row]) {
      if (problem_.lower[variable] == problem_.upper[variable]) {
        lower.add(-value * problem_.lower[variable]);
        upper.add(-value * problem_.lower[variable]);
      } else {
        terms_.push_back({variable, value});
      }
    }
    if (always_holds(1, upper.value()) && always_holds(-1, -lower.value())) return;
    // Where the fixed terms leave rounding behind, the simplex must see their size.
    const bool is_exact = is_whole(lower) && is_whole(upper) && !terms_.empty();
    if (is_exact) return rows_.push_back({terms_, lower.value(), upper.value()});
    const SparseView terms = problem_.rows[row];
    rows_.push_back(
        {{terms.begin(), terms.end()}, problem_.row_lower[row], problem_.row_upper[row]});
  }

  static bool is_whole(const ExactSum& bound) { return bound.value() == std::round(bound.value()); }

  /// Looks among the rows that have this one's rarest variable.
  void drop_if_dominated(int number, std::int64_t& work) {
    OpenRow& row = rows_[number];
    if (row.terms.empty() || std::isinf(row.lower) == std::isinf(row.upper)) return;
    const Entry rarest =
        *std::min_element(row.terms.begin(), row.terms.end(), [&](Entry one, Entry other) {
          return rows_of_[one.index].size() < rows_of_[other.index].size();
        });
    for (const int other : rows_of_[rarest.index]) {
      if (other == number || !rows_[other].is_kept) continue;
      work -= count(row.terms) + count(rows_[other].terms);
      if (work < 0) return;
      if (!implies(rows_[other], row, rarest)) continue;
      row.is_kept = false;
      return;
    }
  }

  /// Whether the difference of the rows, with a common term cancelled, holds within the bounds.
  bool implies(const OpenRow& strong, const OpenRow& weak, Entry common) {
    const double sign = std::isinf(weak.lower) ? 1 : -1;
    const auto shared = std::find_if(strong.terms.begin(), strong.terms.end(),
                                     [&](Entry term) { return term.index == common.index; });
    const double factor = sign * common.value / shared->value;
    CancellingSum excess;
    excess.add(factor * (factor > 0 ? strong.upper : strong.lower));
    excess.add(sign > 0 ? -weak.upper : weak.lower);
    if (std::isinf(excess.sum())) return false;
    for (const auto& [variable, value] : weak.terms) dense_[variable] = sign * value;
    for (const auto& [variable, value] : strong.terms) dense_[variable] -= factor * value;
    for (const OpenRow* row : {&weak, &strong}) {
      for (const Entry& term : row->terms) {
        const double value = std::exchange(dense_[term.index], 0);
        if (value != 0) excess.add(highest(term.index, value));
      }
    }
    return is_no_excess(excess, weak.terms);
  }

  const Problem& problem_;
  std::vector<OpenRow> rows_;
  std::vector<std::vector<int>> rows_of_;  ///< By variable.
  std::vector<double> dense_;              ///< Zero between uses.
  SparseVector terms_;
};

}  // namespace

Problem trimmed(const Problem& problem) {
  Problem lean;
  lean.lower = problem.lower;
  lean.upper = problem.upper;
  lean.integer = problem.integer;
  lean.players = problem.players;
  lean.start = problem.start;
  Trimmer trimmer(problem);
  for (int player = 0; player < count(problem.players); ++player) {
    lean.players[player].rows.clear();
    for (const OpenRow& row : trimmer.rows_of(problem.players[player])) {
      if (row.is_kept) lean.add_row(player, row.terms, row.lower, row.upper);
    }
  }
  return lean;
}

}  // namespace stackelberg::reformulation
