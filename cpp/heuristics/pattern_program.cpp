#include "heuristics/pattern_program.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "reformulation/linear_difference.hpp"

namespace stackelberg::heuristics {
namespace {

class PatternProgram {
 public:
  PatternProgram(Market& market, const lp::LinearProgram& region, Release release)
      : market_(market), release_(std::move(release)), simplex_(with_idle_prices_high(region)) {
    owners_.assign(simplex_.row_count(), {no_follower, 0});
    set_costs();
  }

  bool solve(Random& random, Limits& limits) {
    for (;;) {
      const lp::Status status = simplex_.solve(limits);
      market_.count_work(simplex_);
      if (status == lp::Status::infeasible && release_one(random)) continue;
      if (status != lp::Status::optimal) return false;
      Point prices(simplex_.column_count());
      for (int price = 0; price < count(prices); ++price)
        prices[price] =
            std::clamp(simplex_.value(price), simplex_.lower(price), simplex_.upper(price));
      market_.set_prices(prices);
      if (!add_broken_rows()) return true;
    }
  }

 private:
  /// A price that no held reply has, and that only deters the others, is best at its highest.
  lp::LinearProgram with_idle_prices_high(lp::LinearProgram program) const {
    std::vector<bool> is_busy(program.lower.size());
    const auto note = [&](SparseView terms) {
      for (const Entry& term : terms) is_busy[term.index] = true;
    };
    note(market_.own_cost().linear);
    for (int row = 0; row < count(program.rows); ++row) note(program.rows[row]);
    for (const Pool& pool : market_.pools()) {
      note(pool.charge().follower.linear);
      note(pool.charge().leader.linear);
    }
    const auto deters = [](const Uses& uses) { return uses.uses.front().follower_slope > 0; };
    for (int price = 0; price < count(is_busy); ++price) {
      const std::vector<Uses>& uses = market_.uses(price);
      if (!is_busy[price] && std::all_of(uses.begin(), uses.end(), deters))
        program.lower[price] = program.upper[price];
    }
    return program;
  }

  void set_costs() {
    std::vector<double> costs(simplex_.column_count());
    for (const auto& [price, slope] : market_.own_cost().linear) costs[price] = slope;
    for (int follower = 0; follower < count(market_.pools()); ++follower) {
      if (release_.is_released[follower]) continue;
      for (const auto& [price, slope] : market_.pools()[follower].charge().leader.linear)
        costs[price] += slope;
    }
    for (int price = 0; price < count(costs); ++price) simplex_.set_cost(price, costs[price]);
  }

  bool add_broken_rows() {
    const int known = count(owners_);
    for (int follower = 0; follower < count(market_.pools()); ++follower) {
      if (release_.is_released[follower]) continue;
      const Pool& pool = market_.pools()[follower];
      const auto cheapest = std::min_element(pool.costs.begin(), pool.costs.end());
      const std::pair<int, int> owner(follower, cheapest - pool.costs.begin());
      if (pool.costs[pool.held] - *cheapest <= tolerance::resolution * std::abs(*cheapest) ||
          std::find(owners_.begin(), owners_.end(), owner) != owners_.end()) {
        continue;
      }
      add_row(pool.charge().follower, pool.replies[owner.second].charge.follower);
      owners_.push_back(owner);
    }
    return count(owners_) > known;
  }

  void add_row(const Quadratic& held, const Quadratic& rival) {
    terms_.clear();
    reformulation::for_each_difference(
        held, rival, [&](int price, double slope) { terms_.push_back({price, slope}); });
    simplex_.add_row(terms_, -infinity,
                     -reformulation::constant_difference(held, rival).resolved());
  }

  bool release_one(Random& random) {
    const int first = simplex_.column_count();
    std::vector<int> culprits;
    for (int row = 0; row < count(owners_); ++row) {
      const int follower = owners_[row].first;
      if (follower != no_follower && follower != release_.kept && !release_.is_released[follower] &&
          simplex_.farkas(first + row) != 0) {
        culprits.push_back(follower);
      }
    }
    if (culprits.empty()) return false;
    const int follower = culprits[random.below(count(culprits))];
    release_.is_released[follower] = true;
    for (int row = 0; row < count(owners_); ++row) {
      if (owners_[row].first == follower) simplex_.set_bounds(first + row, -infinity, infinity);
    }
    set_costs();
    return true;
  }

  Market& market_;
  Release release_;
  lp::Simplex simplex_;
  std::vector<std::pair<int, int>> owners_;  ///< Of each row: the follower and the rival reply.
  SparseVector terms_;
};

}  // namespace

bool optimise_pattern(Market& market, const lp::LinearProgram& region, Release release,
                      Random& random, Limits& limits) {
  release.is_released.resize(market.pools().size());
  return PatternProgram(market, region, std::move(release)).solve(random, limits);
}

}  // namespace stackelberg::heuristics
