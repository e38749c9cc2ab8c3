#include "reformulation/choice_rows.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "problem/formula.hpp"
#include "reformulation/distances.hpp"
#include "reformulation/linear_difference.hpp"

namespace stackelberg::reformulation {
namespace {

/// A bound that gains less than this share of the price's range is not worth an entry.
constexpr double least_narrowing = 1e-6;

/// A binary, with the range of a price when it is 1.
struct Case {
  int column;
  Interval range;
};

/// The cases in which a price has the same slopes.
struct Group {
  double follower_slope;
  double leader_slope;
  std::vector<Case> cases;
};

class ChoiceWriter {
 public:
  ChoiceWriter(const Game& game, const Agent& follower, SingleLevel& level)
      : game_(game), follower_(follower), level_(level) {}

  Label label(const char* role, int variable = no_source) const {
    return {role, variable == no_source ? no_source : game_.source[variable], no_source,
            follower_.player};
  }
  Interval bounds(int price) const { return {game_.lower[price], game_.upper[price]}; }

  void add_row(SparseVector terms, double lower, double upper, const Label& label) {
    Quadratic body{0, std::move(terms), {}};
    body.tidy();
    if (!body.linear.empty()) level_.add_row(body.linear, lower, upper, label);
  }

  /// Counts the constants of a charge, and the follower's values, when a column is 1.
  void count_option(int column, const Charge& charge, const SparseVector& values) {
    sum_.follower.linear.push_back({column, charge.follower.constant});
    sum_.leader.linear.push_back({column, charge.leader.constant});
    for (const auto& [place, value] : values) readouts_[place].linear.push_back({column, value});
  }

  /// `others` are cases outside all groups. In any that is not listed, the price has its bounds.
  void add_shares(int price, const std::vector<Group>& groups, const std::vector<Case>& others) {
    const Interval whole = bounds(price);
    SparseVector above{{level_.columns[price], 1}};
    SparseVector below = above;
    for (const Group& group : groups) {
      const int share = add_share(price, group);
      above.push_back({share, -1});
      below.push_back({share, -1});
      for (const Case& each : group.cases) {
        above.push_back({each.column, whole.lower});
        below.push_back({each.column, whole.upper});
      }
    }
    const double least = least_narrowing * whole.width();
    for (const auto& [column, range] : others) {
      if (range.lower > whole.lower + least) above.push_back({column, whole.lower - range.lower});
      if (range.upper < whole.upper - least) below.push_back({column, whole.upper - range.upper});
    }
    add_row(std::move(above), whole.lower, infinity, label("unpaid_lower", price));
    add_row(std::move(below), -infinity, whole.upper, label("unpaid_upper", price));
  }

  /// A row  terms <= the charge's cost to the follower.
  void add_rival(SparseVector terms, const Charge& charge, const Label& label) {
    for (const auto& [price, slope] : charge.follower.linear)
      terms.push_back({level_.columns[price], -slope});
    add_row(std::move(terms), -infinity, charge.follower.constant, label);
  }

  /// Sets the follower's cost equal to a column, and returns the leader's.
  Quadratic finish(int least_cost) {
    sum_.follower.linear.push_back({least_cost, -1});
    add_row(std::move(sum_.follower.linear), 0, 0, label("strong_duality"));
    for (auto& [place, formula] : readouts_)
      level_.readouts.push_back({follower_.variables[place], std::move(formula)});
    sum_.leader.tidy();
    return std::move(sum_.leader);
  }

 private:
  int add_share(int price, const Group& group) {
    const Interval whole = bounds(price);
    const int share = level_.add_column(std::min(0.0, whole.lower), std::max(0.0, whole.upper),
                                        label("paid", price));
    SparseVector above{{share, 1}};
    SparseVector below = above;
    const double least = least_narrowing * whole.width();
    for (const auto& [column, range] : group.cases) {
      const double lower = std::min(range.lower, whole.upper);
      const double upper = std::min(range.upper, whole.upper);
      if (lower > whole.lower + least || whole.lower != 0)
        above.push_back({column, lower > whole.lower + least ? -lower : -whole.lower});
      below.push_back(
          {column, upper > whole.lower ? -std::max(upper, whole.lower + least) : -whole.lower});
    }
    if (count(above) > 1) add_row(std::move(above), 0, infinity, label("paid_lower", price));
    add_row(std::move(below), -infinity, 0, label("paid_upper", price));
    sum_.follower.linear.push_back({share, group.follower_slope});
    sum_.leader.linear.push_back({share, group.leader_slope});
    return share;
  }

  const Game& game_;
  const Agent& follower_;
  SingleLevel& level_;
  Charge sum_;  ///< In the columns.
  std::map<int, Quadratic> readouts_;
};

/// Groups the replies, whose binaries start at column `first`, by their slopes in one price.
std::vector<Group> groups_of(const Menu& menu, int place, int first, std::vector<Case>& others) {
  std::vector<Group> groups;
  for (int reply = 0; reply < count(menu.replies); ++reply) {
    const Charge& charge = menu.replies[reply].charge;
    const double follower_slope = slope_in(charge.follower, menu.prices[place]);
    const double leader_slope = slope_in(charge.leader, menu.prices[place]);
    const Case each{first + reply, menu.ranges[reply][place]};
    if (follower_slope == 0 && leader_slope == 0) {
      others.push_back(each);
      continue;
    }
    auto group = std::find_if(groups.begin(), groups.end(), [&](const Group& known) {
      return slope_difference(known.follower_slope, follower_slope) == 0 &&
             slope_difference(known.leader_slope, leader_slope) == 0;
    });
    if (group == groups.end()) group = groups.insert(group, {follower_slope, leader_slope, {}});
    group->cases.push_back(each);
  }
  return groups;
}

}  // namespace

Quadratic add_menu(const Game& game, const Agent& follower, const Menu& menu, SingleLevel& level) {
  ChoiceWriter writer(game, follower, level);
  const int least_cost = level.add_column(-infinity, infinity, writer.label("least_cost"));
  const int first = least_cost + 1;
  SparseVector one;
  for (const Reply& reply : menu.replies) {
    one.push_back({level.add_column(0, 1, writer.label("chooses"), true), 1});
    writer.count_option(one.back().index, reply.charge, reply.values);
    writer.add_rival({{least_cost, 1}}, reply.charge, writer.label("no_better"));
  }
  writer.add_row(std::move(one), 1, 1, writer.label("one_choice"));
  for (int place = 0; place < count(menu.prices); ++place) {
    std::vector<Case> others;
    const std::vector<Group> groups = groups_of(menu, place, first, others);
    if (!groups.empty()) writer.add_shares(menu.prices[place], groups, others);
  }
  return writer.finish(least_cost);
}

Quadratic add_whole_arcs(const Game& game, const Agent& follower, const Trip& trip,
                         const std::vector<double>& headroom, SingleLevel& level) {
  ChoiceWriter writer(game, follower, level);
  std::map<int, int> potentials;
  const auto potential = [&](int node) {
    const double most = node == trip.origin ? 0 : infinity;
    const auto [found, is_new] = potentials.try_emplace(node);
    if (is_new) found->second = level.add_column(-most, most, writer.label("potential"));
    return found->second;
  };
  std::vector<SparseVector> balances(trip.node_count);
  for (int number = 0; number < count(trip.arcs); ++number) {
    const auto& [tail, head, place, amount, charge] = trip.arcs[number];
    const int variable = place == no_place ? no_source : follower.variables[place];
    const int flow = level.add_column(0, 1, writer.label("takes", variable), charge.is_priced());
    balances[tail].push_back({flow, 1});
    balances[head].push_back({flow, -1});
    writer.count_option(flow, charge,
                        place == no_place ? SparseVector{} : SparseVector{{place, amount}});
    writer.add_rival({{potential(head), 1}, {potential(tail), -1}}, charge,
                     writer.label("no_better", variable));
    std::vector<int> prices = charge.follower.variables();
    for (const Entry& term : charge.leader.linear) prices.push_back(term.index);
    for (const int price : distinct(std::move(prices))) {
      const double slope = slope_in(charge.follower, price);
      const Case taken{flow, range_on_arc(game, price, slope, headroom[number])};
      writer.add_shares(price, {{slope, slope_in(charge.leader, price), {taken}}}, {});
    }
  }
  for (int node = 0; node < trip.node_count; ++node) {
    const double supply = node == trip.origin ? 1 : 0;
    if (node != trip.destination)
      writer.add_row(std::move(balances[node]), supply, supply, writer.label("balance"));
  }
  return writer.finish(potential(trip.destination));
}

}  // namespace stackelberg::reformulation
