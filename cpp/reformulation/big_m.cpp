#include "reformulation/big_m.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/exact_sum.hpp"
#include "problem/formula.hpp"
#include "problem/whole_numbers.hpp"

namespace stackelberg::reformulation {
namespace {

/// A coefficient is left as written unless it would shrink to this share.
constexpr double worthwhile_share = 0.95;

/// `terms.x <= upper`, with the largest coefficients of whole numbers shrunk one after another.
class Shrinker {
 public:
  Shrinker(const Problem& problem, const RangeOf& range, SparseVector& terms, double& upper)
      : problem_(problem), range_(range), terms_(terms), upper_(upper) {}

  /// False if the row can never bind.
  bool run() {
    ExactSum excess(-upper_);
    for (const Entry& term : terms_) excess.add(term.value * straining_end(term));
    // The excess over the bound at the worst point is the same after each shrinking.
    const double needed = excess.as_written();
    if (!std::isfinite(needed)) return true;
    if (needed <= 0) return false;
    ExactSum upper(upper_);
    bool has_shrunk = false;
    for (Entry& term : terms_) {
      if (!problem_.integer[term.index] || needed > worthwhile_share * std::abs(term.value))
        continue;
      const double end = straining_end(term);
      upper.add(-term.value * end);
      term.value = std::copysign(needed, term.value);
      upper.add(term.value * end);
      has_shrunk = true;
    }
    if (has_shrunk) upper_ = upper.as_written();
    return true;
  }

 private:
  double straining_end(const Entry& term) const {
    const auto [lower, upper] = range_(term.index);
    if (!problem_.integer[term.index]) return term.value > 0 ? upper : lower;
    return term.value > 0 ? round_down(upper) : round_up(lower);
  }

  const Problem& problem_;
  const RangeOf& range_;
  SparseVector& terms_;
  double& upper_;
};

void negate(SparseVector& terms, double& bound) {
  for (Entry& term : terms) term.value = -term.value;
  bound = -bound;
}

}  // namespace

bool shrink_big_m(const Problem& problem, const RangeOf& range, SparseVector& terms, double& lower,
                  double& upper) {
  if (std::isinf(lower) && std::isinf(upper)) return false;
  if (std::isinf(lower)) return Shrinker(problem, range, terms, upper).run();
  if (!std::isinf(upper)) return true;
  negate(terms, lower);
  const bool can_bind = Shrinker(problem, range, terms, lower).run();
  negate(terms, lower);
  return can_bind;
}

Problem with_tight_big_m(Problem problem) {
  if (std::none_of(problem.integer.begin(), problem.integer.end(), [](bool is) { return is; })) {
    return problem;
  }
  const RangeOf written = [&](int variable) {
    return Interval{problem.lower[variable], problem.upper[variable]};
  };
  SparseRows rows;
  SparseVector terms;
  for (int row = 0; row < problem.row_count(); ++row) {
    terms.assign(problem.rows[row].begin(), problem.rows[row].end());
    if (problem.row_nodes[row] == no_node)
      shrink_big_m(problem, written, terms, problem.row_lower[row], problem.row_upper[row]);
    rows.append(terms);
  }
  problem.rows = std::move(rows);
  return problem;
}

std::vector<int> big_m_switches(const Problem& problem) {
  std::vector<int> switches;
  for (int row = 0; row < problem.row_count(); ++row) {
    double smallest = infinity;
    for (const Entry& term : problem.rows[row]) smallest = std::min(smallest, std::abs(term.value));
    for (const auto& [variable, value] : problem.rows[row]) {
      if (std::abs(value) >= tolerance::lopsided * smallest && problem.integer[variable]) {
        switches.push_back(variable);
      }
    }
  }
  return distinct(std::move(switches));
}

}  // namespace stackelberg::reformulation
