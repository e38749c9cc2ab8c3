#include "decomposition/pricing.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>

namespace stackelberg::decomposition {

namespace {

/// A search takes ten times the memory of its block, and only the largest blocks keep theirs.
constexpr int most_kept_searches = 300;

}  // namespace

Pricing::Pricing(std::deque<Block>& blocks, const Master& master, int threads, Limits& limits)
    : blocks_(blocks),
      master_(master),
      limits_(limits),
      pool_(std::min(threads, count(blocks)), limits),
      order_(blocks.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  std::stable_sort(order_.begin(), order_.end(), [&](int one, int other) {
    return blocks[one].family().own_count > blocks[other].family().own_count;
  });
}

Quote Pricing::price(const Prices& prices, const Restrictions& restrictions, std::int64_t nodes) {
  std::vector<Quote> quotes(blocks_.size());
  // A new restriction often leaves its block empty, which spares the others their search.
  std::atomic<bool> is_empty = false;
  pool_.for_each(count(blocks_), [&](int job) {
    const int block = order_[job];
    if (is_empty || limits_.reached()) return;
    quotes[block] = blocks_[block].price(prices, restrictions[block], nodes, limits_);
    if (job >= most_kept_searches) blocks_[block].rest();
    if (quotes[block].bound == infinity) is_empty = true;
  });
  Quote total;
  CancellingSum bound;
  master_.add_to_bound(prices, bound);
  for (const Quote& quote : quotes) {
    bound.add(quote.bound);
    total.has_new_column = total.has_new_column || quote.has_new_column;
    total.is_unbounded = total.is_unbounded || quote.is_unbounded;
    total.is_cut_short = total.is_cut_short || quote.is_cut_short;
    total.nodes += quote.nodes;
  }
  total.bound = is_empty ? infinity : bound.value();
  // The cost's absence leaves a proof of infeasibility, which rounding must not supply.
  if (prices.cost == 0 && total.bound < infinity)
    total.bound -= tolerance::leader_row * bound.size();
  return total;
}

}  // namespace stackelberg::decomposition
