#include "decomposition/block.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/cancelling_sum.hpp"
#include "problem/feasibility.hpp"
#include "problem/formula.hpp"
#include "reformulation/surplus_cuts.hpp"

namespace stackelberg::decomposition {
namespace {

using tree::Decision;

constexpr int most_records = 48;
/// In more dimensions, new prices are rarely a mix of old ones.
constexpr int most_recalled_prices = 12;

bool is_within(const Restriction* inner, const Restriction* outer) {
  while (inner != nullptr && inner != outer) inner = inner->parent.get();
  return inner == outer;
}

bool is_at_most(double value, double limit, double size) {
  return value <= limit + tolerance::leader_row * size;
}

bool obeys(const Problem& problem, const tree::Candidate& candidate, const Decision& decision) {
  const Point& point = candidate.point;
  if (decision.kind == Decision::Kind::waive) {
    return std::none_of(
        candidate.supports.begin(), candidate.supports.end(),
        [&](const Support& support) { return support.side.key() == decision.index; });
  }
  if (decision.cut) {
    return is_at_most(dot(decision.cut->terms, point), decision.cut->upper,
                      magnitude(decision.cut->terms, point));
  }
  const int row = decision.index - problem.variable_count();
  const SparseVector alone{{decision.index, 1}};
  const SparseView terms = row < 0 ? SparseView(alone) : problem.rows[row];
  const double sign = decision.kind == Decision::Kind::at_most ? 1 : -1;
  return is_at_most(sign * dot(terms, point), sign * decision.value, magnitude(terms, point));
}

}  // namespace

Block::Block(const Problem& whole, const Player& part, const Point& constants,
             const std::vector<SparseVector>& link_terms)
    : family_(whole, 0, part, constants), cost_(family_.problem.leader().cost) {
  std::map<int, SparseVector> rows;
  for (int own = 0; own < family_.own_count; ++own) {
    for (const auto& [link, value] : link_terms[family_.source[own]])
      rows[link].push_back({own, value});
  }
  for (auto& [link, terms] : rows) {
    links_.push_back(link);
    link_rows_.push_back(std::move(terms));
  }
}

bool Block::admits(const RestrictionPointer& restriction, const Column& column) const {
  return !restriction || std::all_of(restriction->decisions.begin(), restriction->decisions.end(),
                                     [&](const Decision& decision) {
                                       return obeys(family_.problem, column.equilibrium, decision);
                                     });
}

bool Block::has_stand_in() const {
  return std::any_of(columns_.begin(), columns_.end(),
                     [](const Column& column) { return column.equilibrium.approached < infinity; });
}

Quote Block::price(const Prices& prices, const RestrictionPointer& restriction, std::int64_t nodes,
                   Limits& limits) {
  const std::vector<double> own = own_prices(prices);
  set_cost(own);
  tree::SearchOptions options = tree::SearchOptions::nested();
  const SparseVector& cost = family_.problem.leader().cost;
  double doubt = 0;
  for (const Column& column : columns_) {
    const double value = dot(cost, column.equilibrium.point);
    if (value >= options.cutoff || !admits(restriction, column)) continue;
    options.cutoff = value;
    doubt = tolerance::pricing * magnitude(cost, column.equilibrium.point);
  }
  if (const double known = recall(own, restriction); known >= options.cutoff - 2 * doubt) {
    return {std::min(known, options.cutoff), false, false, false, 0};
  }

  options.cutoff -= doubt;
  options.gap = tolerance::pricing;
  options.nodes = nodes;
  if (restriction) options.root = restriction->decisions;
  const Outcome outcome = search(limits).run(options, limits);
  const bool is_alone = !restriction && std::all_of(own.begin() + 1, own.end(),
                                                    [](double price) { return price == 0; });
  if (outcome.has_point()) add_column(search_->best(), is_alone);
  if (std::isfinite(outcome.bound) && outcome.is_proved())
    records_.push_back({own, outcome.bound, restriction});
  // The oldest prices span the widest range, so they stay.
  if (count(records_) > most_records) records_.erase(records_.begin() + most_records / 2);
  return {outcome.bound, outcome.has_point(), outcome.status == Status::unbounded,
          outcome.work >= nodes && !outcome.is_proved(), outcome.work};
}

tree::Search& Block::search(Limits& limits) {
  if (!std::exchange(has_cuts_, true)) reformulation::add_surplus_cuts(family_.problem, limits);
  if (!search_) search_ = std::make_unique<tree::Search>(family_.problem);
  return *search_;
}

std::vector<double> Block::own_prices(const Prices& prices) const {
  std::vector<double> own{prices.cost};
  for (const int link : links_) own.push_back(prices.links[link]);
  return own;
}

void Block::set_cost(const std::vector<double>& prices) {
  std::vector<CancellingSum> sums(family_.own_count);
  for (const auto& [own, value] : cost_) sums[own].add(prices.front() * value);
  for (int link = 0; link < count(links_); ++link) {
    for (const auto& [own, value] : link_rows_[link]) sums[own].add(-prices[link + 1] * value);
  }
  SparseVector& cost = family_.problem.players.front().cost;
  cost.clear();
  for (int own = 0; own < family_.own_count; ++own) {
    if (sums[own].value() != 0) cost.push_back({own, sums[own].value()});
  }
}

/// The best lower bound that earlier searches give at these prices.
double Block::recall(const std::vector<double>& prices,
                     const RestrictionPointer& restriction) const {
  lp::LinearProgram mix;
  std::vector<SparseVector> rows(prices.size());
  for (const Record& record : records_) {
    if (!is_within(restriction.get(), record.restriction.get())) continue;
    if (record.restriction == restriction && record.prices == prices) return record.bound;
    for (int row = 0; row < count(rows); ++row) {
      if (record.prices[row] != 0) rows[row].push_back({count(mix.cost), record.prices[row]});
    }
    mix.cost.push_back(-record.bound);
  }
  if (mix.cost.size() < 2 || count(prices) > most_recalled_prices) return -infinity;
  mix.lower.assign(mix.cost.size(), 0);
  mix.upper.assign(mix.cost.size(), infinity);
  for (const SparseVector& row : rows) mix.rows.append(row);
  mix.row_lower = mix.row_upper = prices;
  lp::Simplex simplex(mix);
  return simplex.solve() == lp::Status::optimal ? -simplex.objective() : -infinity;
}

void Block::add_column(const tree::Candidate& equilibrium, bool is_best_alone) {
  Column& column = columns_.emplace_back();
  column.equilibrium = equilibrium;
  column.cost = dot(cost_, equilibrium.point);
  if (is_best_alone) column.shortfall = std::max(0.0, equilibrium.cost - equilibrium.approached);
  for (int link = 0; link < count(links_); ++link) {
    CancellingSum activity;
    for (const auto& [own, value] : link_rows_[link]) activity.add(value * equilibrium.point[own]);
    const double noise = tolerance::cancellation * magnitude(link_rows_[link], equilibrium.point);
    if (std::abs(activity.value()) > noise)
      column.activities.push_back({links_[link], activity.value()});
  }
}

tree::Branching Block::split(int link, double value) const {
  tree::Cut below;
  below.terms = link_rows_[place_in(links_, link)];
  below.upper = value;
  tree::Cut above = below;
  for (Entry& term : above.terms) term.value = -term.value;
  above.upper = -value;
  return {{Decision::add(std::move(below))}, {Decision::add(std::move(above))}};
}

tree::Finding Block::judge(const Point& point, const RestrictionPointer& restriction,
                           tree::Branching& children, Limits& limits) {
  return search(limits).judge_point(restriction ? restriction->decisions : tree::Decisions{}, point,
                                    children, limits);
}

}  // namespace stackelberg::decomposition
