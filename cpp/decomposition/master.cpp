#include "decomposition/master.hpp"

#include <algorithm>
#include <cmath>

namespace stackelberg::decomposition {

Master::Master(const Problem& problem, const Structure& structure,
               const std::vector<SparseVector>& link_terms, std::deque<Block>& blocks)
    : problem_(problem),
      structure_(structure),
      link_terms_(link_terms),
      blocks_(blocks),
      costs_(problem.variable_count()) {
  for (const auto& [variable, value] : problem.leader().cost) costs_[variable] = value;
  other_positions_.assign(structure.loose.size(), lp::Position::at_lower);
}

lp::Status Master::solve(const Restrictions& restrictions, Prices& prices, Limits& limits) {
  members_.clear();
  lp::Basis basis;
  for (int block = 0; block < count(blocks_); ++block) {
    for (Column& column : blocks_[block].columns()) {
      if (!blocks_[block].admits(restrictions[block], column)) continue;
      members_.push_back({block, &column, 0});
      basis.push_back(column.position);
    }
  }
  basis.insert(basis.end(), other_positions_.begin(), other_positions_.end());
  lp::Simplex simplex(describe());
  simplex.set_basis(basis);
  const lp::Status status = simplex.solve(limits);
  if (status != lp::Status::optimal && status != lp::Status::infeasible) return status;

  basis = simplex.basis();
  for (int member = 0; member < count(members_); ++member)
    members_[member].column->position = basis[member];
  other_positions_.assign(basis.begin() + count(members_), basis.end());
  read_prices(simplex, status == lp::Status::optimal, prices);
  if (status == lp::Status::optimal) read_point(simplex, prices);
  return status;
}

/// Columns: the members, then the loose variables. Rows: the links, then one for each block.
lp::LinearProgram Master::describe() const {
  lp::LinearProgram master;
  std::vector<SparseVector> rows(structure_.links.size() + blocks_.size());
  const auto add_column = [&](double cost, double lower, double upper, const SparseVector& links) {
    for (const auto& [link, value] : links) rows[link].push_back({count(master.cost), value});
    master.cost.push_back(cost);
    master.lower.push_back(lower);
    master.upper.push_back(upper);
  };
  for (const auto& [block, column, weight] : members_) {
    rows[count(structure_.links) + block].push_back({count(master.cost), 1});
    add_column(column->cost, 0, infinity, column->activities);
  }
  for (const int loose : structure_.loose) {
    add_column(costs_[loose], problem_.lower[loose], problem_.upper[loose], link_terms_[loose]);
  }
  for (const SparseVector& row : rows) master.rows.append(row);
  for (const int row : structure_.links) {
    master.row_lower.push_back(problem_.row_lower[row]);
    master.row_upper.push_back(problem_.row_upper[row]);
  }
  master.row_lower.resize(rows.size(), 1);
  master.row_upper.resize(rows.size(), 1);
  return master;
}

void Master::read_prices(const lp::Simplex& simplex, bool is_feasible, Prices& prices) const {
  prices.cost = is_feasible ? 1 : 0;
  for (int link = 0; link < count(structure_.links); ++link) {
    const int variable = simplex.column_count() + link;
    const double price = is_feasible ? simplex.reduced_cost(variable) : simplex.farkas(variable);
    const bool is_noise = is_feasible && std::abs(price) * simplex.unit(variable) <=
                                             tolerance::faint * simplex.cost_unit();
    const bool has_bound =
        std::isfinite(price > 0 ? simplex.lower(variable) : simplex.upper(variable));
    prices.links[link] = has_bound && !is_noise ? price : 0;
  }
}

void Master::read_point(const lp::Simplex& simplex, const Prices& prices) {
  cost_ = simplex.objective() + problem_.leader().constant;
  point_.assign(problem_.variable_count(), 0);
  std::vector<double> totals(blocks_.size());
  std::vector<double> largest(blocks_.size());
  for (int index = 0; index < count(members_); ++index) {
    Member& member = members_[index];
    member.weight = simplex.value(index) > tolerance::cancellation ? simplex.value(index) : 0;
    totals[member.block] += member.weight;
  }
  double shortfall = 0;
  for (auto& [block, column, weight] : members_) {
    if (weight == 0) continue;
    weight /= totals[block];
    const Family& family = blocks_[block].family();
    for (int own = 0; own < family.own_count; ++own)
      point_[family.source[own]] += weight * column->equilibrium.point[own];
    largest[block] = std::max(largest[block], weight);
    shortfall += column->shortfall;
  }
  const bool is_unpriced = std::all_of(prices.links.begin(), prices.links.end(),
                                       [](double price) { return price == 0; });
  approached_ = shortfall > 0 && is_unpriced ? cost_ - shortfall : infinity;
  for (int index = 0; index < count(structure_.loose); ++index) {
    const int loose = structure_.loose[index];
    point_[loose] = std::clamp(simplex.value(count(members_) + index), problem_.lower[loose],
                               problem_.upper[loose]);
  }
  mixed_.clear();
  for (int block = 0; block < count(blocks_); ++block) {
    if (largest[block] < 1) mixed_.push_back(block);
  }
  std::stable_sort(mixed_.begin(), mixed_.end(),
                   [&](int one, int other) { return largest[one] < largest[other]; });
}

std::optional<Entry> Master::widest_link(int block, const Prices& prices) const {
  std::optional<Entry> widest;
  double most = tolerance::feasibility * std::abs(cost_) / count(blocks_);
  for (int link = 0; link < count(prices.links); ++link) {
    if (prices.links[link] == 0) continue;
    double lowest = infinity;
    double highest = -infinity;
    double mean = 0;
    for (const Member& member : members_) {
      if (member.block != block || member.weight == 0) continue;
      double activity = 0;
      for (const Entry& entry : member.column->activities)
        activity += entry.index == link ? entry.value : 0;
      lowest = std::min(lowest, activity);
      highest = std::max(highest, activity);
      mean += member.weight * activity;
    }
    const double width = highest - lowest;
    if (std::abs(prices.links[link]) * width <= most) continue;
    most = std::abs(prices.links[link]) * width;
    widest = {link, std::clamp(mean, lowest + width / 100, highest - width / 100)};
  }
  return widest;
}

void Master::add_to_bound(const Prices& prices, CancellingSum& bound) const {
  bound.add(prices.cost * problem_.leader().constant);
  for (int link = 0; link < count(structure_.links); ++link) {
    const int row = structure_.links[link];
    const double price = prices.links[link];
    if (price != 0)
      bound.add(price * (price > 0 ? problem_.row_lower[row] : problem_.row_upper[row]));
  }
  for (const int loose : structure_.loose) {
    CancellingSum sum;
    sum.add(prices.cost * costs_[loose]);
    for (const auto& [link, value] : link_terms_[loose]) sum.add(-prices.links[link] * value);
    const double rate = sum.value();
    if (rate != 0) bound.add(rate * (rate > 0 ? problem_.lower[loose] : problem_.upper[loose]));
  }
}

}  // namespace stackelberg::decomposition
