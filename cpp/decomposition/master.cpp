#include "decomposition/master.hpp"

#include <algorithm>
#include <cmath>

#include "decomposition/grouped_mixing.hpp"

namespace stackelberg::decomposition {

Master::Master(const Problem& problem, const Structure& structure,
               const std::vector<SparseVector>& link_terms, std::deque<Block>& blocks)
    : problem_(problem),
      structure_(structure),
      blocks_(blocks),
      links_{problem, structure, link_terms, std::vector<double>(problem.variable_count())},
      mixer_(links_) {
  for (const auto& [variable, value] : problem.leader().cost) links_.costs[variable] = value;
}

lp::Status Master::solve(const Restrictions& restrictions, Prices& prices, Limits& limits) {
  members_.clear();
  for (int block = 0; block < count(blocks_); ++block) {
    for (Column& column : blocks_[block].columns()) {
      if (blocks_[block].admits(restrictions[block], column))
        members_.push_back({block, &column, 0});
    }
  }
  std::optional<Mix> mix = mix_in_groups(links_, members_, count(blocks_), prices, limits);
  if (!mix) mix = mixer_.solve(members_, count(blocks_), {}, limits);
  if (mix->status == lp::Status::optimal || mix->status == lp::Status::infeasible)
    prices = mix->prices;
  if (mix->status == lp::Status::optimal) read_point(*mix);
  return mix->status;
}

void Master::read_point(const Mix& mix) {
  const Prices& prices = mix.prices;
  cost_ = mix.cost + problem_.leader().constant;
  point_.assign(problem_.variable_count(), 0);
  std::vector<double> totals(blocks_.size());
  std::vector<double> largest(blocks_.size());
  for (const Member& member : members_) totals[member.set] += member.weight;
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
    point_[loose] =
        std::clamp(mix.loose_values[index], problem_.lower[loose], problem_.upper[loose]);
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
      if (member.set != block || member.weight == 0) continue;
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
    sum.add(prices.cost * links_.costs[loose]);
    for (const auto& [link, value] : links_.terms[loose]) sum.add(-prices.links[link] * value);
    const double rate = sum.value();
    if (rate != 0) bound.add(rate * (rate > 0 ? problem_.lower[loose] : problem_.upper[loose]));
  }
}

}  // namespace stackelberg::decomposition
