#include "problem/whole_numbers.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "base/tolerances.hpp"
#include "problem/feasibility.hpp"

namespace stackelberg {
namespace {

/// The coefficients' greatest common divisor after multiplying by `factor`; 0 if one is not whole.
double common_divisor(SparseView terms, double factor) {
  constexpr double largest_whole = 1e12;
  std::int64_t divisor = 0;
  for (const Entry& term : terms) {
    const double value = std::abs(term.value) * factor;
    if (value > largest_whole) return 0;
    const double doubt =
        tolerance::cancellation * std::min(value, 1e3) + tolerance::rounding * value;
    if (std::abs(value - std::round(value)) > doubt) return 0;
    divisor = std::gcd(divisor, static_cast<std::int64_t>(std::llround(value)));
  }
  return static_cast<double>(divisor);
}

}  // namespace

double lattice_step(SparseView terms, const Problem& problem) {
  if (terms.empty()) return 0;
  double smallest = infinity;
  for (const auto& [variable, value] : terms) {
    if (!problem.integer[variable]) return 0;
    smallest = std::min(smallest, std::abs(value));
  }
  for (const double factor : {1.0, 1 / smallest, 1e2, 1e4}) {
    if (const double divisor = common_divisor(terms, factor); divisor > 0) return divisor / factor;
  }
  return 0;
}

double exact_lattice_step(SparseView terms, const Problem& problem) {
  const double step = lattice_step(terms, problem);
  const auto is_multiple = [&](const Entry& term) {
    const double steps = term.value / step;
    return std::abs(steps - std::round(steps)) <= tolerance::evaluation * std::abs(steps);
  };
  return step > 0 && std::all_of(terms.begin(), terms.end(), is_multiple) ? step : 0;
}

double round_down(double value) {
  const double doubt = tolerance::integrality * std::max(1.0, std::abs(value));
  return std::floor(value + std::min(doubt, tolerance::widest_rounding));
}

bool is_admissible(const Problem& problem, const Point& point) {
  for (int row = 0; row < problem.row_count(); ++row) {
    const Excess excess = row_excess(problem, row, point);
    if (excess.amount == 0) continue;
    const double step = lattice_step(problem.rows[row], problem);
    if (excess.breaks(tolerance::feasibility) || (step > 0 && excess.amount >= step / 2))
      return false;
  }
  return true;
}

}  // namespace stackelberg
