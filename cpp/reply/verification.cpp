#include "reply/verification.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "problem/family.hpp"
#include "problem/feasibility.hpp"
#include "problem/formula.hpp"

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

void check_regret(Family family, const Point& point, const FamilySolver& solve,
                  PlayerCheck& check) {
  const Point current = family.gather(point);
  admit(current, family.problem);
  const Outcome best = solve(family.problem);
  check.proved = best.is_proved();
  if (best.status == Status::unbounded) {
    check.regret = infinity;
    check.deviates = true;
    return;
  }
  if (best.has_point()) {
    check.regret = std::max(0.0, cost_at(family.problem, 0, current) - best.cost);
    check.deviates = is_gain(family.problem, current, best.point, tolerance::regret);
  }
  const bool is_unfinished =
      !check.proved && (best.stop != Stop::none || family.problem.is_linear());
  if (!check.deviates && (is_unfinished || !std::isfinite(check.cost))) {
    check.regret = std::numeric_limits<double>::quiet_NaN();
  }
  if (!check.deviates) return;
  for (int own = 0; own < family.own_count; ++own) {
    check.reply.push_back({family.source[own], best.point[own]});
  }
}

}  // namespace

std::vector<PlayerCheck> verify(const Problem& problem, const Point& point,
                                const FamilySolver& solve) {
  std::vector<PlayerCheck> checks;
  for (int player = 0; player < count(problem.players); ++player) {
    checks.push_back(check_constraints(problem, player, point));
    if (player > 0) check_regret(Family(problem, player, point), point, solve, checks.back());
  }
  return checks;
}

}  // namespace stackelberg
