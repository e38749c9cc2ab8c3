#include "exact/sharpening.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/cancelling_sum.hpp"

namespace stackelberg::exact {
namespace {

constexpr int most_sharpenings = 12;
/// Shares of a variable's size: a hair's breadth, and the least move that is trusted to show.
constexpr double hair = 1e-8;
constexpr double visible_move = 1e-6;
/// No variable's size is below this share of the largest, since it has that one's rounding.
constexpr double least_share = 1e-5;

class RegionBuilder {
 public:
  explicit RegionBuilder(double excess) : upper_(-excess) {}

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
  double upper_;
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

std::optional<ReplyRegion> Corner::sharpen(const ReplyRegion& region, double excess) {
  const std::uint64_t key = ~region.key;
  const Decisions& path = relaxation_.decisions();
  const auto is_sharpened = [&](const Decision& made) {
    return made.cut && made.cut->region == key;
  };
  if (std::count_if(path.begin(), path.end(), is_sharpened) >= most_sharpenings) return {};

  RegionBuilder builder(excess);
  std::vector<double> rates;
  for (int variable = 0; variable < simplex_.variable_count(); ++variable) {
    const auto [lower, upper] = relaxation_.range_of(variable);
    if (simplex_.position(variable) == lp::Position::basic || lower == upper) continue;
    simplex_.edge(variable, rates);
    CancellingSum slope;
    for (const auto& [column, value] : region.cost->terms) slope.add(value * rates[column]);
    if (slope.resolved() == 0) continue;

    const SparseVector terms = relaxation_.terms_of(variable);
    const double size = size_of(variable);
    const double inward = values_[variable] - lower < upper - values_[variable] ? 1 : -1;
    const double end = inward > 0 ? lower : upper;
    const double rise = inward * slope.resolved() - tolerance::rounding * slope.size();
    if (!(std::abs(values_[variable] - end) <= hair * size)) {
      builder.add_term(terms, slope.resolved(), values_[variable]);
    } else if (std::abs(rise) * visible_move * size <= excess) {
      builder.add_term(terms, inward * rise, end);
    } else if (rise < 0) {
      builder.add_facet(terms, inward, end);
    }
  }
  return builder.finish(key);
}

}  // namespace stackelberg::exact
