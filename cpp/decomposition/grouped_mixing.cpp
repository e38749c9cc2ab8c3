#include "decomposition/grouped_mixing.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <utility>

#include "base/cancelling_sum.hpp"

namespace stackelberg::decomposition {
namespace {

constexpr int least_grouped_blocks = 1000;
constexpr int most_grouped_links = 20;
constexpr int group_count = 100;
constexpr int most_group_rounds = 200;

CancellingSum priced(const Column& column, const Prices& prices) {
  CancellingSum value;
  value.add(prices.cost * column.cost);
  for (const auto& [link, activity] : column.activities) value.add(-prices.links[link] * activity);
  return value;
}

class Groups {
 public:
  Groups(const Links& links, std::vector<Member>& members, std::vector<int> starts)
      : links_(links), members_(members), starts_(std::move(starts)) {}

  std::optional<Mix> solve(const Prices& start, Limits& limits) {
    Mixer mixer(links_);
    Mix mix;
    mix.prices = start;
    while (add_sums(mix.prices)) {
      mix = mixer.solve(sums_, group_count, {}, limits);
      if (mix.status == lp::Status::stopped) return mix;
      const bool has_prices =
          mix.status == lp::Status::optimal || mix.status == lp::Status::infeasible;
      if (!has_prices || count(tried_) == most_group_rounds) return std::nullopt;
    }
    return mix.status == lp::Status::optimal ? part(mix.prices, limits) : mix;
  }

 private:
  int first_block(int group) const {
    return static_cast<int>(static_cast<std::int64_t>(count(starts_) - 1) * group / group_count);
  }

  /// At equal values, as under Farkas weights, the cheapest.
  Member& best_of(int block, const Prices& prices) {
    const auto rank = [&](const Member& member) {
      return std::pair(priced(*member.column, prices).sum(), member.column->cost);
    };
    return *std::min_element(
        members_.begin() + starts_[block], members_.begin() + starts_[block + 1],
        [&](const Member& one, const Member& other) { return rank(one) < rank(other); });
  }

  Column sum_of(int group, const Prices& prices) {
    Column sum;
    std::vector<CancellingSum> activities(prices.links.size());
    for (int block = first_block(group); block < first_block(group + 1); ++block) {
      const Column& best = *best_of(block, prices).column;
      sum.cost += best.cost;
      for (const auto& [link, activity] : best.activities) activities[link].add(activity);
    }
    for (int link = 0; link < count(activities); ++link) {
      if (activities[link].value() != 0) sum.activities.push_back({link, activities[link].value()});
    }
    return sum;
  }

  /// False if no group has a better column at these prices.
  bool add_sums(const Prices& prices) {
    std::vector<double> known(group_count, infinity);
    for (const Member& sum : sums_)
      known[sum.set] = std::min(known[sum.set], priced(*sum.column, prices).sum());
    const std::size_t before = sums_.size();
    for (int group = 0; group < group_count; ++group) {
      Column sum = sum_of(group, prices);
      const CancellingSum value = priced(sum, prices);
      if (value.sum() + tolerance::resolution * value.size() >= known[group]) continue;
      sums_.push_back({group, &columns_.emplace_back(std::move(sum))});
      rounds_.push_back(count(tried_));
    }
    tried_.push_back(prices);
    return sums_.size() > before;
  }

  /// From the optimal mix of sums to one of members.
  std::optional<Mix> part(const Prices& prices, Limits& limits) {
    std::vector<std::vector<int>> in_use(group_count);
    for (int sum = 0; sum < count(sums_); ++sum) {
      if (sums_[sum].weight > 0) in_use[sums_[sum].set].push_back(sum);
    }
    used_.assign(prices.links.size(), 0);
    for (int group = 0; group < group_count; ++group) {
      for (int block = first_block(group); block < first_block(group + 1); ++block)
        settle_or_open(block, in_use[group]);
    }
    Mix mix = Mixer(links_).solve(open_, open_.empty() ? 0 : open_.back().set + 1, used_, limits);
    if (mix.status != lp::Status::optimal) return std::nullopt;
    for (int index = 0; index < count(open_); ++index)
      origins_[index]->weight = open_[index].weight;
    mix.cost += settled_cost_;
    mix.prices = prices;
    return mix;
  }

  void settle_or_open(int block, const std::vector<int>& sums) {
    std::vector<Member*> chosen;
    for (const int sum : sums) {
      Member* best = &best_of(block, tried_[rounds_[sum]]);
      if (std::count(chosen.begin(), chosen.end(), best) == 0) chosen.push_back(best);
    }
    if (chosen.size() == 1) {
      chosen.front()->weight = 1;
      settled_cost_ += chosen.front()->column->cost;
      for (const auto& [link, activity] : chosen.front()->column->activities)
        used_[link] += activity;
      return;
    }
    const int set = open_.empty() ? 0 : open_.back().set + 1;
    for (Member* member : chosen) {
      open_.push_back({set, member->column});
      origins_.push_back(member);
    }
  }

  const Links& links_;
  std::vector<Member>& members_;
  std::vector<int> starts_;  ///< Of each block's members, and then their end.
  std::deque<Column> columns_;
  std::vector<Member> sums_;
  std::vector<int> rounds_;    ///< In which each sum was made.
  std::vector<Prices> tried_;  ///< By round.
  std::vector<Member> open_;
  std::vector<Member*> origins_;  ///< Of the open ones.
  std::vector<double> used_;
  double settled_cost_ = 0;
};

}  // namespace

std::optional<Mix> mix_in_groups(const Links& links, std::vector<Member>& members, int blocks,
                                 const Prices& start, Limits& limits) {
  if (blocks < least_grouped_blocks || count(start.links) > most_grouped_links) return std::nullopt;
  std::vector<int> starts;
  for (int index = 0; index < count(members); ++index) {
    if (index == 0 || members[index].set != members[index - 1].set) starts.push_back(index);
  }
  if (count(starts) < blocks) return std::nullopt;
  starts.push_back(count(members));
  return Groups(links, members, std::move(starts)).solve(start, limits);
}

}  // namespace stackelberg::decomposition
