#include "exact/sharpening.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/cancelling_sum.hpp"

namespace stackelberg::exact {
namespace {

constexpr int most_sharpenings = 12;
/// Shares of a value: the least move that is trusted to show, and the move that a rise is worth.
constexpr double visible_move = 1e-6;
constexpr double flattened_move = 1e-4;

/// Cost rows make poor edges, so each gives its place outside the basis to what it moves most.
void make_cost_rows_basic(const Relaxation& relaxation, lp::Simplex& simplex) {
  std::vector<double> rates;
  for (int row = 0; row < simplex.variable_count(); ++row) {
    if (!relaxation.is_cost_row(row) || simplex.position(row) == lp::Position::basic) continue;
    simplex.edge(row, rates);
    Entry fastest{row, 0};
    for (int variable = 0; variable < count(rates); ++variable) {
      const double rate = std::abs(rates[variable]) / simplex.unit(variable);
      if (rate > fastest.value && !relaxation.is_cost_row(variable)) fastest = {variable, rate};
    }
    lp::Basis basis = simplex.basis();
    basis[row] = lp::Position::basic;
    basis[fastest.index] = lp::Position::at_zero;
    simplex.set_basis(basis);
  }
}

class Sharpener {
 public:
  Sharpener(const Relaxation& relaxation, double excess)
      : relaxation_(relaxation), point_(relaxation.point()), excess_(excess), upper_(-excess) {}

  void add_edge(int variable, double slope) {
    const SparseVector terms = relaxation_.terms_of(variable);
    CancellingSum value;
    for (const auto& [column, coefficient] : terms) value.add(coefficient * point_[column]);
    const double size = std::max(relaxation_.simplex().unit(variable), value.size());
    const auto [lower, upper] = relaxation_.range_of(variable);
    const bool is_lowest = std::abs(value.value() - lower) <= tolerance::cancellation * size;
    const bool is_highest = std::abs(value.value() - upper) <= tolerance::cancellation * size;
    if (lower == upper) return;
    if (!is_lowest && !is_highest) return add_term(terms, slope, value.value());

    const double inward = is_lowest ? 1 : -1;
    const double end = is_lowest ? lower : upper;
    if (-inward * slope * visible_move * size > excess_) return add_facet(terms, inward, end);
    add_term(terms, inward * std::min(inward * slope, excess_ / (flattened_move * size)), end);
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
  void add_term(const SparseVector& terms, double slope, double origin) {
    for (const auto& [column, value] : terms) coefficients_[column].add(slope * value);
    upper_ += slope * origin;
  }
  void add_facet(SparseVector terms, double inward, double end) {
    for (Entry& term : terms) term.value *= inward;
    region_.facets.push_back({std::move(terms), inward * end});
  }

  const Relaxation& relaxation_;
  Point point_;
  double excess_;
  double upper_;
  std::map<int, CancellingSum> coefficients_;
  ReplyRegion region_;
};

}  // namespace

std::optional<ReplyRegion> sharpen(const ReplyRegion& region, double excess,
                                   const Relaxation& relaxation) {
  const std::uint64_t key = ~region.key;
  const Decisions& path = relaxation.decisions();
  const auto is_sharpened = [&](const Decision& made) { return made.cut && made.cut->region == key; };
  if (std::count_if(path.begin(), path.end(), is_sharpened) >= most_sharpenings) return {};

  lp::Simplex simplex = relaxation.simplex();
  make_cost_rows_basic(relaxation, simplex);
  Sharpener sharpener(relaxation, excess);
  std::vector<double> rates;
  for (int variable = 0; variable < simplex.variable_count(); ++variable) {
    if (simplex.position(variable) == lp::Position::basic) continue;
    simplex.edge(variable, rates);
    CancellingSum slope;
    for (const auto& [column, value] : region.cost->terms) slope.add(value * rates[column]);
    if (slope.resolved() != 0) sharpener.add_edge(variable, slope.resolved());
  }
  return sharpener.finish(key);
}

}  // namespace stackelberg::exact
