#include "reformulation/menu.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "lp/simplex.hpp"
#include "problem/formula.hpp"
#include "reformulation/linear_difference.hpp"

namespace stackelberg::reformulation {
namespace {

constexpr int range_passes = 2;
constexpr int most_range_rows = 300;

class RangeFinder {
 public:
  RangeFinder(const Menu& menu, const Game& game, Limits& limits)
      : prices_(menu.prices), limits_(limits) {
    for (const Reply& reply : menu.replies) {
      Quadratic& cost = costs_.emplace_back(reply.charge.follower);
      for (Entry& term : cost.linear) term.index = place_in(prices_, term.index);
      largest_constant_ = std::max(largest_constant_, std::abs(cost.constant));
    }
    for (const int price : prices_) box_.push_back({game.lower[price], game.upper[price]});
    prepare_program(game);
  }

  /// Nothing if the reply is never a best one.
  std::optional<std::vector<Interval>> ranges_of(int reply) {
    std::vector<Interval> ranges = box_;
    if (limits_.reached()) return ranges;
    if (program_ && !optimise(reply, ranges)) return std::nullopt;
    for (int pass = 0; pass < range_passes; ++pass) {
      for (const Quadratic& rival : costs_) {
        if (!propagate(costs_[reply], rival, ranges)) return std::nullopt;
      }
    }
    return ranges;
  }

 private:
  /// Its first rows say that a last column, the follower's least cost, is at most each reply's.
  void prepare_program(const Game& game) {
    std::vector<const Constraint*> rows;
    std::vector<int> columns = prices_;
    for (const Constraint& row : game.leader.rows) {
      const std::vector<int> variables = row.body.variables();
      const auto is_price = [&](int variable) { return place_in(prices_, variable) >= 0; };
      if (!row.body.is_linear() || std::none_of(variables.begin(), variables.end(), is_price))
        continue;
      rows.push_back(&row);
      columns.insert(columns.end(), variables.begin(), variables.end());
    }
    if (rows.empty() || count(rows) + count(costs_) > most_range_rows) return;
    columns = distinct(std::move(columns));
    lp::LinearProgram program;
    for (const int variable : columns) {
      program.lower.push_back(game.lower[variable]);
      program.upper.push_back(game.upper[variable]);
    }
    program.lower.push_back(-infinity);
    program.upper.push_back(infinity);
    program.cost.resize(program.lower.size());
    for (const int price : prices_) columns_.push_back(place_in(columns, price));
    const auto add_row = [&](const SparseVector& terms, double lower, double upper) {
      program.rows.append(terms);
      program.row_lower.push_back(lower);
      program.row_upper.push_back(upper);
    };
    for (const Quadratic& cost : costs_) {
      SparseVector terms{{count(columns), -1}};
      for (const auto& [place, value] : cost.linear) terms.push_back({columns_[place], value});
      add_row(terms, -cost.constant, infinity);
    }
    for (const Constraint* row : rows) {
      SparseVector terms = row->body.linear;
      for (Entry& term : terms) term.index = place_in(columns, term.index);
      add_row(terms, row->lower, row->upper);
    }
    program_.emplace(program);
  }

  bool optimise(int reply, std::vector<Interval>& ranges) {
    const int row = program_->column_count() + reply;
    program_->set_bounds(row, -costs_[reply].constant, -costs_[reply].constant);
    const bool is_possible = program_->solve(limits_) != lp::Status::infeasible;
    for (const Entry& term : costs_[reply].linear) {
      if (!is_possible) break;
      Interval& range = ranges[term.index];
      range.upper = std::max(range.lower, std::min(range.upper, -least(term.index, -1)));
      range.lower = std::min(range.upper, std::max(range.lower, least(term.index, 1)));
    }
    program_->set_bounds(row, -costs_[reply].constant, infinity);
    return is_possible;
  }

  double least(int place, double sign) {
    program_->set_cost(columns_[place], sign);
    const bool is_solved = program_->solve(limits_) == lp::Status::optimal;
    const double value = is_solved ? program_->objective() : -infinity;
    program_->set_cost(columns_[place], 0);
    return value;
  }

  /// Narrows the ranges by cost <= rival. False if that cannot hold.
  bool propagate(const Quadratic& cost, const Quadratic& rival,
                 std::vector<Interval>& ranges) const {
    const auto least_term = [&](int place, double slope) {
      return slope * (slope > 0 ? ranges[place].lower : ranges[place].upper);
    };
    CancellingSum excess = constant_difference(cost, rival);
    int endless = 0;
    for_each_difference(cost, rival, [&](int place, double slope) {
      const double term = least_term(place, slope);
      std::isinf(term) ? void(++endless) : excess.add(term);
    });
    if (endless > 1) return true;
    if (endless == 0 && excess.sum() > 0)
      return excess.sum() <= tolerance::improvement * (excess.size() + largest_constant_);
    for_each_difference(cost, rival, [&](int place, double slope) {
      const double term = least_term(place, slope);
      if (endless == 1 && std::isfinite(term)) return;
      CancellingSum rest = excess;
      if (endless == 0) rest.add(-term);
      const double end = -rest.resolved() / slope;
      Interval& range = ranges[place];
      (slope > 0 ? range.upper : range.lower) = std::clamp(end, range.lower, range.upper);
    });
    return true;
  }

  const std::vector<int>& prices_;
  Limits& limits_;
  std::vector<Quadratic> costs_;  ///< In places among the prices.
  std::vector<Interval> box_;
  double largest_constant_ = 0;
  std::optional<lp::Simplex> program_;
  std::vector<int> columns_;  ///< Of the prices, in that program.
};

}  // namespace

Menu menu_of(std::vector<Reply> replies, const Game& game, Limits& limits) {
  Menu whole{{}, std::move(replies), {}};
  for (const Reply& reply : whole.replies) {
    for (const Entry& term : reply.charge.follower.linear) whole.prices.push_back(term.index);
    for (const Entry& term : reply.charge.leader.linear) whole.prices.push_back(term.index);
  }
  whole.prices = distinct(std::move(whole.prices));
  RangeFinder finder(whole, game, limits);
  Menu menu{whole.prices, {}, {}};
  for (int reply = 0; reply < count(whole.replies); ++reply) {
    std::optional<std::vector<Interval>> ranges = finder.ranges_of(reply);
    if (!ranges) continue;
    menu.replies.push_back(std::move(whole.replies[reply]));
    menu.ranges.push_back(std::move(*ranges));
  }
  return menu;
}

}  // namespace stackelberg::reformulation
