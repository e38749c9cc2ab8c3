#include "reply/verification.hpp"

#include <algorithm>
#include <cmath>

#include "problem/family.hpp"
#include "problem/feasibility.hpp"
#include "problem/formula.hpp"
#include "problem/gain.hpp"
#include "reply/dual_values.hpp"

namespace stackelberg {
namespace {

void record(int index, const Excess& excess, PlayerCheck& check, SparseVector& broken) {
  check.violation = std::max(check.violation, excess.amount);
  if (excess.breaks(tolerance::feasibility)) broken.push_back({index, excess.amount});
}

PlayerCheck check_constraints(const Problem& problem, int number, const Point& point) {
  const Player& player = problem.players[number];
  PlayerCheck check;
  check.cost = cost_at(problem, number, point);
  for (const int row : player.rows) {
    record(row, row_excess(problem, row, point), check, check.broken_rows);
  }
  for (const int variable : player.variables) {
    record(variable, variable_excess(problem, variable, point), check, check.broken_variables);
  }
  return check;
}

void record_reply(const Family& family, const Point& reply, PlayerCheck& check) {
  for (int own = 0; own < family.own_count && !reply.empty(); ++own) {
    check.reply.push_back({family.source[own], reply[own]});
  }
}

void check_linear_regret(const Family& family, const Point& point, const FamilySolver& solve,
                         Limits& limits, PlayerCheck& check) {
  // A step is whole only from a whole number.
  Point start = point;
  for (int own = 0; own < family.own_count; ++own) {
    if (family.problem.integer[own]) start[own] = std::round(start[own]);
  }
  Deviation deviation = find_deviation(family.problem, start, plan_precision, solve, limits);
  if (start != point && !deviation.reply.empty()) {
    const Player& head = family.problem.leader();
    deviation.gain = std::max(0.0, linear_cost(head, point) - linear_cost(head, deviation.reply));
  }
  check.proved = deviation.is_known;
  check.deviates = deviation.is_gain();
  check.regret = check.deviates || check.proved ? deviation.gain : unknown;
  if (check.deviates) record_reply(family, deviation.reply, check);
}

/// Replies meet linear rows to their rounding, and curved ones only within tolerance.
double precision_of_replies(const Problem& family) {
  const auto is_linear = [](int node) { return node == no_node; };
  const bool is_sharp = family.players.size() == 1 &&
                        std::all_of(family.row_nodes.begin(), family.row_nodes.end(), is_linear);
  return is_sharp ? tolerance::reply_row : tolerance::regret;
}

void check_curved_regret(Family& family, const Point& point, const FamilySolver& solve,
                         PlayerCheck& check) {
  admit(point, family.problem);
  const Outcome best = solve(family.problem);
  check.proved = best.is_proved();
  if (best.status == Status::unbounded) {
    check.regret = infinity;
    check.deviates = true;
    return;
  }
  if (best.has_point()) {
    check.regret = std::max(0.0, cost_at(family.problem, 0, point) - best.cost);
    check.deviates = is_gain(family.problem, point, best.point, tolerance::regret,
                             precision_of_replies(family.problem));
  }
  const bool is_unfinished = !check.proved && best.stop != Stop::none;
  if (!check.deviates && (is_unfinished || !std::isfinite(check.cost))) check.regret = unknown;
  if (check.deviates) record_reply(family, best.point, check);
}

void check_duals(const Problem& problem, int player, const Point& point, Limits& limits,
                 PlayerCheck& check) {
  const std::optional<SparseVector> misfits = misfit_duals(problem, player, point, limits);
  if (!misfits) {
    check.proved = false;
    if (!check.deviates) check.regret = unknown;
    return;
  }
  for (const Entry& misfit : *misfits) {
    check.violation = std::max(check.violation, misfit.value);
    check.broken_variables.push_back(misfit);
  }
}

}  // namespace

std::vector<PlayerCheck> verify(const Problem& problem, const Point& given,
                                const FamilySolver& solve, Limits& limits) {
  const Point point = with_whole_numbers(problem, given);
  std::vector<PlayerCheck> checks;
  for (int player = 0; player < count(problem.players); ++player) {
    PlayerCheck& check = checks.emplace_back(check_constraints(problem, player, point));
    if (player == 0) continue;
    Family family(problem, player, point);
    if (family.problem.is_linear()) {
      check_linear_regret(family, family.gather(point), solve, limits, check);
    } else {
      check_curved_regret(family, family.gather(point), solve, check);
    }
    check_duals(problem, player, point, limits, check);
  }
  return checks;
}

}  // namespace stackelberg
