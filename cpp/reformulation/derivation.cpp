#include "reformulation/derivation.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "reformulation/conditions.hpp"
#include "reformulation/directions.hpp"
#include "reformulation/identities.hpp"
#include "reformulation/linearisation.hpp"

namespace stackelberg::reformulation {
namespace {

double strain_of(const Constraint& row) {
  return (std::isinf(row.lower) ? 1 : 0) - (std::isinf(row.upper) ? 1 : 0);
}

class Derivation {
 public:
  Derivation(const Game& game, const Menus& menus, Strength strength)
      : game_(game), menus_(menus), strength_(strength), meanings_(game.variable_count()) {
    for (const Quadratic& meaning : meanings_) definitions_.push_back(&meaning);
    single_.columns.assign(game.variable_count(), no_column);
  }

  SingleLevel run() {
    add_variables();
    add_followers();
    is_leaders_.resize(sources_.size());
    for (const int own : game_.leader.variables) is_leaders_[single_.columns[own]] = true;
    lineariser_.emplace(single_, is_leaders_);
    is_leaders_.resize(single_.program.variable_count());

    for (const Conditions& conditions : followers_) add_conditions(conditions);
    add_directions();
    add_leader();
    single_.essential_columns = single_.program.variable_count();
    single_.essential_rows = single_.program.row_count();

    lineariser_->begin_implied();
    tie_restatements();
    for (const Conditions& conditions : followers_) add_strong_duality(conditions);
    single_.first_envelope = single_.program.row_count();
    return std::move(single_);
  }

 private:
  /// A formula of the leader as it was written, and as it stands in the problem.
  struct Restatement {
    Quadratic written;
    Quadratic linear;
    double strain;
    Label label;
  };

  /// In the game's order, so that sorted lists stay sorted.
  void add_variables() {
    std::vector<bool> is_owned(game_.variable_count());
    for (const int own : game_.leader.variables) is_owned[own] = true;
    for (int follower = 0; follower < count(game_.followers); ++follower) {
      if (menus_.covers(follower)) continue;
      for (const int own : game_.followers[follower].variables) is_owned[own] = true;
    }
    for (int variable = 0; variable < game_.variable_count(); ++variable) {
      if (!is_owned[variable]) continue;
      single_.columns[variable] =
          single_.add_column(game_.lower[variable], game_.upper[variable],
                             {"", game_.source[variable]}, game_.integer[variable]);
      meanings_[variable].linear = {{single_.columns[variable], 1}};
      sources_.push_back(game_.source[variable]);
    }
  }

  void add_followers() {
    for (int follower = 0; follower < count(game_.followers); ++follower) {
      if (menus_.covers(follower)) {
        choices_cost_.add(menus_.add(game_, follower, single_), 1);
      } else {
        add_multipliers(game_.followers[follower]);
      }
    }
  }

  void add_multipliers(Agent follower) {
    for (int& own : follower.variables) own = single_.columns[own];
    follower.cost = substitute(follower.cost, definitions_);
    for (Constraint& row : follower.rows) row.body = substitute(row.body, definitions_);
    const Conditions& conditions = followers_.emplace_back(std::move(follower), sources_, single_);
    for (int row = 0; row < count(conditions.rows); ++row) {
      for (const auto& [variable, weight] : conditions.follower.rows[row].duals) {
        meanings_[variable].add({0, conditions.rows[row].multiplier, {}}, weight);
        single_.readouts.push_back({variable, meanings_[variable]});
      }
    }
  }

  void add_conditions(const Conditions& conditions) {
    const Agent& follower = conditions.follower;
    for (int row = 0; row < count(follower.rows); ++row) {
      const Constraint& written = follower.rows[row];
      // Its slack must be the true one, so no square may exceed its value.
      const SparseVector terms = lineariser_->linearise(written.body, 0).linear;
      const Label label{"", no_source, written.source, follower.player};
      conditions.pair_row(row, single_.add_row(terms, written.lower, written.upper, label),
                          single_);
    }
    const std::vector<Quadratic> sums = conditions.stationarity();
    for (int place = 0; place < count(sums); ++place) {
      add_zero(lineariser_->linearise(sums[place], 0),
               {"stationary", sources_[follower.variables[place]], no_source, follower.player});
    }
  }

  void add_directions() {
    std::vector<int> pairs(single_.program.variable_count(), -1);
    for (int pair = 0; pair < count(single_.pairs); ++pair)
      pairs[single_.pairs[pair].multiplier] = pair;
    for (const Conditions& conditions : followers_) {
      if (auto found = directions_of(conditions, pairs))
        single_.directions.push_back(std::move(*found));
    }
  }

  void add_leader() {
    for (const Constraint& row : game_.leader.rows) {
      const Label label{"", no_source, row.source, no_source};
      Constraint linear{
          restate(row.body, strain_of(row), label), row.lower, row.upper, row.source, {}};
      linear.tidy();
      single_.add_row(linear.body.linear, linear.lower, linear.upper, label);
    }
    // A variable without a meaning counts as zero, which leaves out the terms of the choices.
    Quadratic cost = restate(game_.leader.cost, 1, {"", no_source, no_source, 0});
    cost.add(choices_cost_, 1);
    cost.tidy();
    single_.program.players.front().cost = cost.linear;
    single_.program.players.front().constant = cost.constant;
  }

  Quadratic restate(const Quadratic& formula, double strain, const Label& label) {
    const Quadratic written = substitute(formula, definitions_);
    const auto difficulty = lineariser_->difficulty(written, strain);
    if (difficulty.products == 0) return lineariser_->linearise(written, strain);
    const Quadratic mixed = with_products_cancelled(written, followers_, is_leaders_);
    const auto remaining = lineariser_->difficulty(mixed, strain);
    if (!(remaining < difficulty)) return lineariser_->linearise(written, strain);
    single_.removed_products += std::max(0, difficulty.products - remaining.products);
    restatements_.push_back({written, lineariser_->linearise(mixed, strain), strain, label});
    return restatements_.back().linear;
  }

  /// Each form of a formula bounds the other.
  void tie_restatements() {
    for (Restatement& each : restatements_) {
      Quadratic difference = lineariser_->linearise(each.written, each.strain);
      difference.add(each.linear, -1);
      each.label.role = "as_written";
      add_zero(std::move(difference), each.label);
    }
  }

  void add_strong_duality(const Conditions& conditions) {
    const std::optional<Quadratic> gap = duality_gap(conditions);
    if (!gap || conditions.follower.variables.empty()) return;
    if (strength_ == Strength::full || lineariser_->difficulty(*gap, 1).products == 0) {
      add_zero(lineariser_->linearise(*gap, 1),
               {"strong_duality", no_source, no_source, conditions.follower.player});
    }
  }

  void add_zero(Quadratic linear, const Label& label) {
    linear.tidy();
    single_.add_row(linear.linear, -linear.constant, -linear.constant, label);
  }

  const Game& game_;
  const Menus& menus_;
  Strength strength_;
  SingleLevel single_;
  Quadratic choices_cost_;           ///< What the followers that the menus cover cost the leader.
  std::vector<Quadratic> meanings_;  ///< Of the game's variables, in columns.
  std::vector<const Quadratic*> definitions_;
  std::vector<int> sources_;  ///< Of the columns that are variables.
  std::vector<bool> is_leaders_;
  std::vector<Conditions> followers_;
  std::optional<Lineariser> lineariser_;
  std::vector<Restatement> restatements_;
};

}  // namespace

SingleLevel derive(const Game& game, const Menus& menus, Strength strength) {
  return Derivation(game, menus, strength).run();
}

}  // namespace stackelberg::reformulation
