#include "kth_best/follower.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/cancelling_sum.hpp"
#include "kth_best/ranking.hpp"
#include "problem/gain.hpp"

namespace stackelberg::kth_best {
namespace {

/// The values in remembered replies, shared out among a problem's players.
constexpr std::size_t remembered_values = 1U << 17U;

bool has_lopsided_row(const Problem& problem) {
  for (int row = 0; row < problem.row_count(); ++row) {
    double smallest = infinity;
    double largest = 0;
    for (const Entry& entry : problem.rows[row]) {
      smallest = std::min(smallest, std::abs(entry.value));
      largest = std::max(largest, std::abs(entry.value));
    }
    if (largest > tolerance::lopsided * smallest) return true;
  }
  return false;
}

bool is_same(const Point& one, const Point& other) {
  return std::equal(one.begin(), one.end(), other.begin(), [](double first, double second) {
    return std::abs(first - second) <= tolerance::vertex_noise * std::abs(first);
  });
}

/// A value near zero has the rounding of the largest, which can look like a gain.
bool is_near(const Point& one, const Point& other) {
  const double noise = tolerance::vertex_noise * lp::largest_size(one);
  return std::equal(one.begin(), one.end(), other.begin(),
                    [&](double first, double second) { return std::abs(first - second) <= noise; });
}

}  // namespace

std::vector<Follower> Follower::all_of(const Problem& problem, const FamilySolver& fallback) {
  const Point origin(problem.variable_count());
  std::vector<Follower> followers;
  for (int player = 1; player < count(problem.players); ++player) {
    followers.emplace_back(problem, player, origin, fallback);
  }
  return followers;
}

Follower::Follower(const Problem& problem, int player, const Point& point,
                   const FamilySolver& fallback)
    : family_(problem, player, point),
      fallback_(fallback),
      followers_(all_of(family_.problem, fallback)),
      most_replies_(remembered_values / problem.players.size() / (family_.source.size() + 1)) {
  for (Follower& follower : followers_) follower.most_replies_ /= problem.players.size();
  is_lopsided_ = has_lopsided_row(family_.problem);
  if (is_bottom()) simplex_.emplace(relax(family_.problem));
}

Mood Follower::mood(const Point& point, Limits& limits) {
  const Reply& reply = reply_to(point, limits);
  if (reply.status == Status::unbounded) return Mood::deviates;
  if (reply.point.empty()) return Mood::unknown;
  const Point own_point = family_.gather(point);
  const bool is_clear = is_clear_gain(family_.problem, own_point, reply.point);
  const bool needs_directions = is_bottom() && (is_lopsided_ || is_near(own_point, reply.point));
  if (is_clear && !needs_directions) return Mood::deviates;
  if (reply.status != Status::optimal) return Mood::unknown;
  if (!is_bottom() || is_same(own_point, reply.point)) return Mood::content;
  return mood_by_directions(own_point, limits);
}

Mood Follower::confirm(const Point& point, Limits& limits) {
  if (is_bottom()) return Mood::content;
  family_.fix_outside(point);
  const Deviation deviation =
      find_deviation(family_.problem, family_.gather(point), search_precision, fallback_, limits);
  if (deviation.is_gain()) return Mood::deviates;
  return deviation.is_known ? Mood::content : Mood::unknown;
}

Mood Follower::mood_by_directions(const Point& own_point, Limits& limits) {
  const Problem& problem = family_.problem;
  if (!directions_) directions_.emplace(relax(problem));
  const auto keep_tight_sides = [&](int variable, SparseView terms, double lower, double upper) {
    CancellingSum sum;
    for (const auto& [column, value] : terms) sum.add(value * own_point[column]);
    const double noise =
        tolerance::vertex_noise * std::max(sum.size(), directions_->unit(variable));
    directions_->set_bounds(variable, sum.value() - lower <= noise ? 0 : -infinity,
                            upper - sum.value() <= noise ? 0 : infinity);
  };
  for (int column = 0; column < problem.variable_count(); ++column) {
    const Entry alone{column, 1};
    keep_tight_sides(column, {&alone, &alone + 1}, problem.lower[column], problem.upper[column]);
    if (column >= family_.own_count) directions_->set_bounds(column, 0, 0);
  }
  for (int row = 0; row < problem.row_count(); ++row) {
    keep_tight_sides(problem.variable_count() + row, problem.rows[row], problem.row_lower[row],
                     problem.row_upper[row]);
  }
  const lp::Status status = directions_->solve(limits);
  if (status == lp::Status::unbounded) return Mood::deviates;
  return status == lp::Status::optimal ? Mood::content : Mood::unknown;
}

bool Follower::move_to_reply(Point& point, Limits& limits) {
  const Reply& reply = reply_to(point, limits);
  if (reply.status != Status::optimal) return false;
  point = family_.scatter(reply.point, std::move(point));
  return true;
}

const Follower::Reply& Follower::reply_to(const Point& point, Limits& limits) {
  outside_.clear();
  for (int outside = family_.own_count; outside < count(family_.source); ++outside) {
    outside_.push_back(point[family_.source[outside]]);
  }
  if (const auto known = replies_.find(outside_); known != replies_.end()) return known->second;
  if (replies_.size() > most_replies_) replies_.clear();
  family_.fix_outside(point);
  return replies_[outside_] = is_bottom() ? solve_program(limits) : rank_family(limits);
}

Follower::Reply Follower::solve_program(Limits& limits) {
  for (int place = 0; place < count(outside_); ++place) {
    simplex_->set_bounds(family_.own_count + place, outside_[place], outside_[place]);
  }
  const lp::Status status = simplex_->solve(limits);
  if (status == lp::Status::unbounded) return {Status::unbounded, {}};
  if (status != lp::Status::optimal) return {Status::no_solution_found, {}};
  Point best(family_.source.size());
  for (int variable = 0; variable < count(best); ++variable) {
    best[variable] = simplex_->value(variable);
  }
  return {Status::optimal, best};
}

Follower::Reply Follower::rank_family(Limits& limits) {
  Ranking ranking(relax(family_.problem), limits);
  if (ranking.region() == Region::empty) return {Status::infeasible, {}};
  while (const Point* vertex = ranking.next()) {
    Mood mood = Mood::content;
    for (auto each = followers_.begin(); each != followers_.end() && mood == Mood::content;
         ++each) {
      mood = each->mood(*vertex, limits);
    }
    if (mood == Mood::unknown || !ranking.is_sound()) break;
    if (mood == Mood::content) return {Status::optimal, *vertex};
  }
  if (limits.reached()) return {Status::no_solution_found, {}};
  const Outcome outcome = fallback_(family_.problem);
  return {outcome.status, outcome.point};
}

}  // namespace stackelberg::kth_best
