#include "reply/verification.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "problem/family.hpp"
#include "problem/feasibility.hpp"
#include "problem/formula.hpp"
#include "reply/convex_follower.hpp"
#include "reply/curved_gain.hpp"
#include "reply/dual_values.hpp"
#include "reply/priced_family.hpp"
#include "reply/sharp_reply.hpp"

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

/// Solves one follower's problem afresh, in the surest way that its form allows.
class RegretCheck {
 public:
  RegretCheck(const Problem& problem, int player, const Point& point, const FamilySolver& solve,
              Limits& limits)
      : family_(problem, player, point),
        point_(family_.gather(point)),
        solve_(solve),
        limits_(limits) {
    if (!family_.problem.is_linear()) errors_ = value_errors(problem, family_.source, point);
  }

  void run(const Restatement& restate, PlayerCheck& check) const {
    if (prove(check) || prove_restated(restate, check)) return;
    search(check);
    if (!check.deviates) look_past_curves(check);
  }

 private:
  /// False if the family's form allows no proof without a search.
  bool prove(PlayerCheck& check) const {
    const std::optional<Deviation> deviation =
        family_.problem.is_linear() ? linear_deviation() : priced_deviation(family_.problem);
    if (deviation) record(*deviation, check);
    return deviation ||
           (std::isfinite(check.cost) && is_convex_optimum(family_, point_, errors_, limits_));
  }

  bool prove_restated(const Restatement& restate, PlayerCheck& check) const {
    const auto restated = std::isfinite(check.cost) ? restate(family_.problem) : std::nullopt;
    if (!restated) return false;
    RegretCheck other(*restated, 0, restated->start, solve_, limits_);
    if (!other.prove(check)) return false;
    for (const auto& [variable, value] : std::exchange(check.reply, {})) {
      if (variable < family_.own_count) check.reply.push_back({family_.source[variable], value});
    }
    return true;
  }

  Deviation linear_deviation() const {
    // A step is whole only from a whole number.
    Point start = point_;
    for (int own = 0; own < family_.own_count; ++own) {
      if (family_.problem.integer[own]) start[own] = std::round(start[own]);
    }
    Deviation deviation = find_deviation(family_.problem, start, plan_precision, solve_, limits_);
    if (start != point_ && !deviation.reply.empty()) {
      const Player& head = family_.problem.leader();
      deviation.gain =
          std::max(0.0, linear_cost(head, point_) - linear_cost(head, deviation.reply));
    }
    return deviation;
  }

  std::optional<Deviation> priced_deviation(const Problem& problem) const {
    const auto priced = PricedFamily::of(problem, point_);
    if (!priced) return std::nullopt;
    return priced->deviation(point_, errors_, solve_, limits_);
  }

  void search(PlayerCheck& check) const {
    Problem problem = family_.problem;
    admit(point_, problem);
    Outcome best = solve_(problem);
    check.proved = best.is_proved();
    if (best.status == Status::unbounded) {
      check.regret = infinity;
      check.deviates = true;
      return;
    }
    if (best.has_point()) {
      best.point = sharpened(problem, std::move(best.point), limits_);
      check.regret = std::max(0.0, cost_at(problem, 0, point_) - cost_at(problem, 0, best.point));
      check.deviates = is_curved_gain(problem, point_, best.point, errors_);
    }
    const bool is_unfinished = !check.proved && best.stop != Stop::none;
    if (!check.deviates && (is_unfinished || !std::isfinite(check.cost))) check.regret = unknown;
    if (check.deviates) record_reply(best.point, check);
  }

  /// Beside a penalty a search cannot see a cent, but a step in the other variables can.
  void look_past_curves(PlayerCheck& check) const {
    if (!family_.problem.is_continuous_bottom(0)) return;
    const auto deviation = priced_deviation(with_curves_held(family_.problem, point_));
    if (deviation && deviation->is_gain()) record(*deviation, check);
  }

  void record(const Deviation& deviation, PlayerCheck& check) const {
    check.proved = deviation.is_known;
    check.deviates = deviation.is_gain();
    check.regret = check.deviates || check.proved ? deviation.gain : unknown;
    if (check.deviates) record_reply(deviation.reply, check);
  }

  void record_reply(const Point& reply, PlayerCheck& check) const {
    for (int own = 0; own < family_.own_count && !reply.empty(); ++own) {
      check.reply.push_back({family_.source[own], reply[own]});
    }
  }

  Family family_;
  Point point_;
  std::vector<double> errors_;
  const FamilySolver& solve_;
  Limits& limits_;
};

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
                                const FamilySolver& solve, const Restatement& restate,
                                Limits& limits) {
  const Point point = with_whole_numbers(problem, given);
  std::vector<PlayerCheck> checks;
  for (int player = 0; player < count(problem.players); ++player) {
    PlayerCheck& check = checks.emplace_back(check_constraints(problem, player, point));
    if (player == 0) continue;
    RegretCheck(problem, player, point, solve, limits).run(restate, check);
    check_duals(problem, player, point, limits, check);
  }
  return checks;
}

bool is_deviation(const Problem& problem, int player, const Point& point, const Point& reply,
                  Limits& limits) {
  const Family family(problem, player, point);
  return is_curved_gain(family.problem, family.gather(point),
                        sharpened(family.problem, family.gather(reply), limits),
                        value_errors(problem, family.source, point));
}

}  // namespace stackelberg
