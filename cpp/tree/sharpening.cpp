#include "tree/sharpening.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/cancelling_sum.hpp"

namespace stackelberg::tree {
namespace {

constexpr int most_sharpenings = 12;
/// Shares of a variable's size: a hair's breadth, and the least move that is trusted to show.
constexpr double hair = 1e-8;
constexpr double visible_move = 1e-6;
/// No variable's size is below this share of the largest, since it has that one's rounding.
constexpr double least_share = 1e-5;

class RegionBuilder {
 public:
  void add_constant(double amount) { upper_ -= amount; }
  void add_term(const SparseVector& terms, double slope, double origin) {
    for (const auto& [column, value] : terms) coefficients_[column].add(slope * value);
    upper_ += slope * origin;
  }
  void add_facet(SparseVector terms, double inward, double end) {
    for (Entry& term : terms) term.value *= inward;
    region_.facets.push_back({std::move(terms), inward * end});
  }
  ReplyRegion finish(std::uint64_t key) {
    Cut cost{{}, upper_, Cut::Role::cost, key};
    for (const auto& [column, sum] : coefficients_) {
      if (sum.value() != 0) cost.terms.push_back({column, sum.value()});
    }
    region_.key = key;
    if (!cost.terms.empty() || cost.upper >= 0) region_.cost = std::move(cost);
    return std::move(region_);
  }

 private:
  double upper_ = 0;
  std::map<int, CancellingSum> coefficients_;
  ReplyRegion region_;
};

}  // namespace

Corner::Corner(const Relaxation& relaxation)
    : relaxation_(relaxation), simplex_(relaxation.simplex()) {
  for (int variable = 0; variable < simplex_.variable_count(); ++variable) {
    values_.push_back(simplex_.value(variable));
    if (variable >= simplex_.column_count()) continue;
    least_size_ =
        std::max(least_size_, least_share * std::abs(values_.back()) / simplex_.unit(variable));
  }
  for (int row = simplex_.column_count(); row < simplex_.variable_count(); ++row) {
    if (simplex_.position(row) != lp::Position::basic && relaxation.is_cost_row(row)) replace(row);
  }
  point_ = relaxation.tidied({values_.begin(), values_.begin() + simplex_.column_count()});
}

double Corner::size_of(int variable) const {
  return std::max(least_size_ * simplex_.unit(variable), std::abs(values_[variable]));
}

/// The row's place outside the basis goes to the nearest bound along its edge, if that is within a
/// hair, and otherwise to what the edge moves most.
void Corner::replace(int cost_row) {
  std::vector<double> rates;
  simplex_.edge(cost_row, rates);
  Entry fastest{cost_row, 0};
  Entry nearest{cost_row, infinity};
  for (int variable = 0; variable < count(rates); ++variable) {
    if (rates[variable] == 0 || relaxation_.is_cost_row(variable)) continue;
    const double speed = std::abs(rates[variable]) / size_of(variable);
    if (speed > fastest.value) fastest = {variable, speed};
    for (const double bound : {simplex_.lower(variable), simplex_.upper(variable)}) {
      const double step = (bound - values_[variable]) / rates[variable];
      if (std::abs(step) < std::abs(nearest.value)) nearest = {variable, step};
    }
  }
  const bool is_near = std::abs(nearest.value) * fastest.value <= hair;
  for (int variable = 0; variable < count(rates) && is_near; ++variable) {
    values_[variable] += nearest.value * rates[variable];
  }
  lp::Basis basis = simplex_.basis();
  basis[cost_row] = lp::Position::basic;
  basis[is_near ? nearest.index : fastest.index] = lp::Position::at_zero;
  simplex_.set_basis(basis);
}

std::optional<ReplyRegion> Corner::sharpen(const ReplyRegion& region, const Point& reply,
                                           double gain) {
  const std::uint64_t key = ~region.key;
  const Decisions& path = relaxation_.decisions();
  const auto is_sharpened = [&](const Decision& made) {
    return made.cut && made.cut->region == key;
  };
  if (std::count_if(path.begin(), path.end(), is_sharpened) >= most_sharpenings) return {};

  RegionBuilder builder;
  std::vector<double> rates;
  for (int variable = 0; variable < simplex_.variable_count(); ++variable) {
    if (simplex_.position(variable) == lp::Position::basic) continue;
    simplex_.edge(variable, rates);
    CancellingSum sum;
    for (const auto& [column, value] : region.cost->terms) sum.add(value * rates[column]);
    if (sum.resolved() == 0) continue;
    const double doubt = tolerance::rounding * sum.size();
    const double slope = as_written(sum.sum(), doubt);

    const SparseVector terms = relaxation_.terms_of(variable);
    const auto [lower, upper] = relaxation_.range_of(variable);
    const double size = size_of(variable);
    const double inward = values_[variable] - lower < upper - values_[variable] ? 1 : -1;
    const double end = inward > 0 ? lower : upper;
    const bool is_held = std::abs(values_[variable] - end) <= hair * size;
    const bool is_steep = std::abs(slope) * visible_move * size > gain;
    if (lower < upper && !(is_held && is_steep)) {
      const double origin = dot(terms, reply);
      builder.add_term(terms, slope, origin);
      // What is left of penalties that cancel is known only roughly, unless it is a short decimal.
      const double reach = std::max(origin - lower, upper - origin);
      if (slope == sum.sum() && doubt > tolerance::improvement * std::abs(slope) &&
          reach < infinity && slope != std::round(slope))
        builder.add_constant(-doubt * reach);
      continue;
    }
    if (lower < upper && inward * slope < 0) builder.add_facet(terms, inward, end);
    const double distance = dot(terms, point_) - dot(terms, reply);
    if (std::abs(distance) <= tolerance::cancellation * size) continue;
    builder.add_constant(slope * distance - doubt * std::abs(distance));
  }
  return builder.finish(key);
}

}  // namespace stackelberg::tree
