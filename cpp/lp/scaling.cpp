#include "lp/scaling.hpp"

#include <algorithm>
#include <cmath>

#include "base/tolerances.hpp"

namespace stackelberg::lp {
namespace {

constexpr int balancing_passes = 3;
/// Smaller numbers than this share of the largest do not pull a unit down any further.
constexpr double widest_spread = 1e-8;
/// A large unit loosens the tolerances for bounds that are set later, so it grows only this far.
constexpr double largest_common_unit = 0x1p7;
constexpr double smallest_common_unit = 0x1p-40;
constexpr double smallest_empty_row_unit = 0x1p-10;

double power_of_two_near(double size) {
  constexpr int extreme = 900;
  return std::ldexp(1.0, std::clamp(std::ilogb(size * std::sqrt(2.0)), -extreme, extreme));
}

bool has_size(double number) { return number != 0 && std::isfinite(number); }

/// The range of the sizes of some numbers, leaving out zeros and infinities.
class Spread {
 public:
  void include(double number) {
    if (!has_size(number)) return;
    smallest_ = std::min(smallest_, std::abs(number));
    largest_ = std::max(largest_, std::abs(number));
  }
  bool empty() const { return largest_ == 0; }
  double ratio() const { return empty() ? 1 : largest_ / smallest_; }
  double centre() const {
    return empty() ? 1 : largest_ * std::sqrt(std::max(smallest_ / largest_, widest_spread));
  }

 private:
  double smallest_ = infinity;
  double largest_ = 0;
};

double centre_of(SparseView row, const std::vector<double>& units) {
  Spread spread;
  for (const auto& [column, value] : row) spread.include(value * units[column]);
  return spread.centre();
}

std::vector<double> balanced_units(const LinearProgram& program) {
  std::vector<double> units(program.cost.size(), 1);
  std::vector<Spread> spreads;
  for (int pass = 0; pass < balancing_passes; ++pass) {
    spreads.assign(units.size(), {});
    for (int row = 0; row < count(program.rows); ++row) {
      const double factor = 1 / centre_of(program.rows[row], units);
      for (const auto& [column, value] : program.rows[row]) spreads[column].include(value * factor);
    }
    for (int column = 0; column < count(units); ++column) {
      units[column] = 1 / spreads[column].centre();
    }
  }
  return units;
}

std::vector<double> scaled_bound_sizes(const LinearProgram& program,
                                       const std::vector<double>& units) {
  std::vector<double> sizes;
  sizes.reserve(2 * (units.size() + program.rows.size()));
  const auto include = [&](double lower, double upper, double unit) {
    if (has_size(lower)) sizes.push_back(std::abs(lower) / unit);
    if (has_size(upper)) sizes.push_back(std::abs(upper) / unit);
  };
  for (int column = 0; column < count(units); ++column) {
    // A fixed column is a parameter, whose present value says nothing of its later ones.
    if (program.lower[column] == program.upper[column]) continue;
    include(program.lower[column], program.upper[column], units[column]);
  }
  for (int row = 0; row < count(program.rows); ++row) {
    if (program.rows[row].empty()) continue;
    include(program.row_lower[row], program.row_upper[row], centre_of(program.rows[row], units));
  }
  return sizes;
}

/// Shrinks to the median bound, but grows only to the smallest: a huge bound often means "none".
double common_unit(std::vector<double> sizes) {
  if (sizes.empty()) return 1;
  const auto median = sizes.begin() + count(sizes) / 2;
  std::nth_element(sizes.begin(), median, sizes.end());
  if (*median < 1) return std::max(*median, smallest_common_unit);
  return std::clamp(*std::min_element(sizes.begin(), median + 1), 1.0, largest_common_unit);
}

}  // namespace

std::vector<double> column_units(const LinearProgram& program) {
  std::vector<double> units = balanced_units(program);
  const double common = common_unit(scaled_bound_sizes(program, units));
  for (int column = 0; column < count(units); ++column) {
    const double lower = program.lower[column];
    const double upper = program.upper[column];
    // A unit far above a column's whole range would hide that range in the tolerance. A fixed
    // column may be released later, so a small value says nothing about its range.
    const double reach = std::max({-lower, upper, lower < upper ? 0.0 : 1.0});
    units[column] =
        power_of_two_near(std::min(units[column] * common, largest_common_unit * reach));
  }
  return units;
}

double row_unit(SparseView row, double lower, double upper, const std::vector<double>& units) {
  if (!row.empty()) return power_of_two_near(centre_of(row, units));
  Spread bounds;
  bounds.include(lower);
  bounds.include(upper);
  return power_of_two_near(std::clamp(bounds.centre(), smallest_empty_row_unit, 1.0));
}

CostScale cost_scale(const std::vector<double>& costs, const std::vector<double>& units) {
  Spread spread;
  for (int column = 0; column < count(costs); ++column) {
    spread.include(costs[column] * units[column]);
  }
  return {power_of_two_near(spread.centre()), spread.ratio()};
}

}  // namespace stackelberg::lp
