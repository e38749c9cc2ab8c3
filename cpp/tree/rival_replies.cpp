#include "tree/rival_replies.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "base/cancelling_sum.hpp"
#include "lp/simplex.hpp"
#include "problem/feasibility.hpp"
#include "problem/formula.hpp"
#include "reply/cost_range.hpp"
#include "tree/search.hpp"

namespace stackelberg::tree {
namespace {

constexpr int most_rivals = 200;
constexpr int most_nodes_for_a_rival = 100'000;

/// constant + slopes.x
struct RivalTangent {
  double constant = 0;
  SparseVector slopes;
};

class Rivals {
 public:
  Rivals(const Problem& family, int player, const Point& reply, Limits& limits)
      : family_(family),
        player_(family.players[player]),
        own_(distinct(player_.variables)),
        reply_(reply),
        limits_(limits) {
    for (const Entry& term : player_.cost) {
      if (is_own(term.index)) cost_.push_back(term);
    }
  }

  bool shut_out_of(Problem& face) const {
    std::set<Point> met;
    while (count(met) < most_rivals && !cost_.empty()) {
      const Outcome found = find_gain(face);
      if (found.status == Status::infeasible) return true;
      if (found.point.empty()) return false;
      const Point rival = with_rival(found.point);
      if (!met.insert(rival).second || !rule_out(rival, face)) return false;
    }
    return cost_.empty();
  }

 private:
  bool is_own(int variable) const { return place_in(own_, variable) >= 0; }
  /// A copy of each of the player's variables follows the family's, for its other reply.
  int copy_of(int own) const { return family_.variable_count() + place_in(own_, own); }

  /// Over the points of the face and the player's other replies to them.
  Problem gain_problem(Problem problem) const {
    for (const int own : own_)
      problem.add_variable(family_.lower[own], family_.upper[own], family_.integer[own]);
    for (const int row : player_.rows) {
      SparseVector terms(family_.rows[row].begin(), family_.rows[row].end());
      for (Entry& term : terms) term.index = is_own(term.index) ? copy_of(term.index) : term.index;
      problem.add_row(0, terms, family_.row_lower[row], family_.row_upper[row]);
    }
    problem = merge_players(std::move(problem));
    SparseVector& change = problem.players.front().cost;
    for (const auto& [own, value] : cost_)
      change.insert(change.end(), {{own, -value}, {copy_of(own), value}});
    return problem;
  }

  Outcome find_gain(const Problem& face) const {
    double smallest = infinity;
    for (const Entry& term : cost_) smallest = std::min(smallest, std::abs(term.value));
    SearchOptions options = SearchOptions::nested();
    options.cutoff =
        -std::max(tolerance::improvement * smallest, tolerance::vertex * magnitude(cost_, reply_));
    options.nodes = most_nodes_for_a_rival;
    const Problem gains = gain_problem(face);
    return Search(gains).run(options, limits_);
  }

  /// The family's reply, with the player's integer variables as in a solution of that problem.
  Point with_rival(const Point& solution) const {
    Point point = reply_;
    for (const int own : own_) {
      if (family_.integer[own]) point[own] = std::round(solution[copy_of(own)]);
    }
    return point;
  }

  bool rule_out(const Point& rival, Problem& face) const {
    if (std::optional<RivalTangent> cost = tangent_of(own_program(rival, false))) {
      for (const auto& [own, value] : cost_) cost->slopes.push_back({own, -value});
      face.add_row(0, cost->slopes, -cost->constant, infinity);
      return true;
    }
    const std::optional<RivalTangent> violation = tangent_of(own_program(rival, true));
    if (!violation || violation->slopes.empty()) return false;
    const double at_reply = violation->constant + dot(violation->slopes, reply_);
    const double size =
        std::max(std::abs(violation->constant), magnitude(violation->slopes, reply_));
    if (at_reply <= tolerance::improvement * size) return false;
    const double margin = std::min(at_reply, tolerance::feasibility * size);
    face.add_row(0, violation->slopes, margin - violation->constant, infinity);
    return true;
  }

  /// The player's LP in its continuous variables: for its cost, or for the violation of its rows.
  Problem own_program(const Point& rival, bool is_elastic) const {
    Problem program;
    SparseVector& cost = program.players.emplace_back().cost;
    if (!is_elastic) cost = cost_;
    for (int variable = 0; variable < family_.variable_count(); ++variable) {
      const bool moves = is_own(variable) && !family_.integer[variable];
      program.add_variable(moves ? family_.lower[variable] : rival[variable],
                           moves ? family_.upper[variable] : rival[variable]);
    }
    for (const int row : player_.rows) {
      SparseVector terms(family_.rows[row].begin(), family_.rows[row].end());
      for (const double sign : {1.0, -1.0}) {
        if (!is_elastic) break;
        terms.push_back({program.add_variable(0, infinity), sign});
        cost.push_back({terms.back().index, 1});
      }
      program.add_row(0, terms, family_.row_lower[row], family_.row_upper[row]);
    }
    return program;
  }

  /// Of the program's optimum, in the other players' variables.
  std::optional<RivalTangent> tangent_of(const Problem& program) const {
    lp::Simplex simplex(relax(program));
    if (simplex.solve(limits_) != lp::Status::optimal) return std::nullopt;
    simplex.clean_reduced_costs();
    RivalTangent tangent;
    CancellingSum constant;
    for (const auto& [variable, value] : program.leader().cost)
      constant.add(value * simplex.value(variable));
    for (int other = 0; other < family_.variable_count(); ++other) {
      const double slope = simplex.reduced_cost(other);
      if (is_own(other) || slope == 0) continue;
      tangent.slopes.push_back({other, slope});
      constant.add(-slope * reply_[other]);
    }
    tangent.constant = constant.as_written();
    return tangent;
  }

  const Problem& family_;
  const Player& player_;
  std::vector<int> own_;  ///< Sorted.
  SparseVector cost_;     ///< In its own variables.
  const Point& reply_;
  Limits& limits_;
};

}  // namespace

bool shut_out_rivals(const Problem& family, int player, const Point& reply, Problem& face,
                     Limits& limits) {
  return Rivals(family, player, reply, limits).shut_out_of(face);
}

}  // namespace stackelberg::tree
