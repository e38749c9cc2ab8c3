// Price takers as far as they are known: a pool of replies for each, and the one that it holds.
//
// Everything here is arithmetic on the pools. A follower's own LP is only the oracle that confirms
// the held reply, or adds a better one. Prices are numbered by place among the leader's variables.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lp/simplex.hpp"
#include "reformulation/price_taker.hpp"

namespace stackelberg::heuristics {

struct Pool {
  reformulation::PriceTaker taker;
  /// Absent if the replies hold the leader's favourite best one at all prices.
  std::optional<lp::Simplex> oracle;
  std::vector<reformulation::Reply> replies;
  std::vector<double> costs;  ///< To the follower, at the market's prices.
  int held = 0;
  double tie = 0;  ///< Costs that differ by no more count as equal.

  const reformulation::Charge& charge() const { return replies[held].charge; }
};

/// How a price enters a reply's charge.
struct Use {
  int reply;
  double follower_slope;
  double leader_slope;
};

/// The replies of one follower that have one price, in order.
struct Uses {
  int follower;
  std::vector<Use> uses;
};

/// Prices, with the replies that are held at them.
struct Pattern {
  Point prices;
  std::vector<int> held;
  double cost = infinity;
};

class Market {
 public:
  enum class Answer : std::uint8_t { confirmed, extended, none };

  /// `own_cost` is the part of the leader's cost that has no reply in it.
  Market(std::vector<reformulation::PriceTaker> takers, Quadratic own_cost, int price_count);

  const Point& prices() const { return prices_; }
  const std::vector<Pool>& pools() const { return pools_; }
  const std::vector<Uses>& uses(int price) const { return uses_[price]; }
  const Quadratic& own_cost() const { return own_cost_; }
  /// The leader's.
  double cost() const;
  Pattern pattern() const;

  /// The held replies stay.
  void set_prices(const Point& prices);
  /// The followers that it concerns choose again.
  void move_price(int price, double value);
  void hold(int follower, int reply) { pools_[follower].held = reply; }
  void restore(const Pattern& pattern);
  /// Each follower holds the leader's favourite among the cheapest in its pool.
  void choose();

  /// Returns its number, which is an old one if a reply with its charge is known.
  int add(int follower, SparseVector values);
  /// Fills an empty pool with all the replies that matter, so that it needs no oracle.
  void close(int follower, const std::vector<reformulation::Reply>& replies);
  /// Cuts each pool that has an oracle to its cheapest replies and those that the patterns hold.
  void forget(int kept, const std::vector<Pattern*>& patterns);
  /// Adds a best reply to some prices, where the follower bears a share `sympathy` of the leader's
  /// cost. Returns its number, or nothing if the LP has no optimum.
  std::optional<int> ask(int follower, const Point& prices, double sympathy, Limits& limits);
  /// Asks the oracles, and each follower chooses again.
  Answer confirm(Limits& limits);
  /// Breaks ties for the leader among replies not yet known too, and checks each follower afresh.
  bool is_equilibrium(Limits& limits);

  /// About one unit for each number that was read.
  std::int64_t work() const { return work_; }
  void count_work(std::int64_t work) { work_ += work; }
  void count_work(const lp::Simplex& solved);

 private:
  void choose(Pool& pool);
  bool resists(const Pool& pool, int reply) const;
  void append(int follower, reformulation::Reply reply);
  void note_uses(int follower, int reply);

  std::vector<Pool> pools_;
  Quadratic own_cost_;
  Point prices_;
  std::vector<std::vector<Uses>> uses_;
  std::int64_t work_ = 0;
};

}  // namespace stackelberg::heuristics
