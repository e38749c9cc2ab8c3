#include "reformulation/menus.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "problem/formula.hpp"
#include "reformulation/choice_rows.hpp"
#include "reformulation/distances.hpp"
#include "reformulation/linear_difference.hpp"
#include "reformulation/undominated_paths.hpp"

namespace stackelberg::reformulation {
namespace {

constexpr int most_listed_paths = 1000;
/// A menu has a row for each reply, and whole arcs have about one for each arc.
constexpr double most_replies_for_an_arc = 2;

/// The least cap on each price that the parts of the game seen so far allow.
class Caps {
 public:
  explicit Caps(const Game& game) : game_(game), caps_(game.lower) {
    for (const Constraint& row : game.leader.rows) {
      forbid(Quadratic{0, {}, row.body.products}.variables());
      for (const auto& [variable, value] : row.body.linear) {
        if (std::isfinite(value > 0 ? row.lower : row.upper)) caps_[variable] = infinity;
      }
    }
    for (const auto& [variable, value] : game.leader.cost.linear) {
      if (value < 0) caps_[variable] = infinity;
    }
  }

  void forbid(const std::vector<int>& variables) {
    for (const int variable : variables) caps_[variable] = infinity;
  }

  void check_signs(const Charge& charge) {
    for (const auto& [price, slope] : charge.follower.linear) {
      if (slope < 0) caps_[price] = infinity;
    }
    for (const Entry& term : charge.leader.linear) {
      if (slope_in(charge.follower, term.index) == 0) caps_[term.index] = infinity;
    }
  }

  void allow(int price, double value) { caps_[price] = std::max(caps_[price], value); }

  double of(int price) const {
    if (std::isinf(game_.lower[price])) return infinity;
    return game_.integer[price] ? std::ceil(caps_[price]) : caps_[price];
  }

 private:
  const Game& game_;
  std::vector<double> caps_;
};

}  // namespace

Menus::Menus(Game& game, Limits& limits)
    : takers_(find_price_takers(game)), travellers_(takers_.size()) {
  const auto for_each_traveller = [&](auto visit) {
    for (std::optional<Traveller>& traveller : travellers_) {
      if (traveller) visit(*traveller);
    }
  };
  for (int follower = 0; follower < count(takers_) && !limits.reached(); ++follower) {
    std::optional<Trip> trip = takers_[follower] ? as_trip(*takers_[follower], game) : std::nullopt;
    if (trip) drop_arcs(travellers_[follower].emplace(Traveller{std::move(*trip), {}, {}}), game);
  }
  cap_prices(game);
  for_each_traveller([&](Traveller& traveller) { list_paths(traveller, game, limits); });
  cap_prices(game);
  for_each_traveller(
      [&](Traveller& traveller) { traveller.is_covered = has_moderate_prices(traveller, game); });
}

void Menus::drop_arcs(Traveller& traveller, const Game& game) {
  const std::vector<double> rooms = headroom(traveller.trip, game);
  std::vector<Arc> arcs = std::exchange(traveller.trip.arcs, {});
  traveller.headroom.clear();
  for (int arc = 0; arc < count(arcs); ++arc) {
    if (rooms[arc] < 0) continue;
    traveller.trip.arcs.push_back(std::move(arcs[arc]));
    traveller.headroom.push_back(rooms[arc]);
  }
}

void Menus::list_paths(Traveller& traveller, const Game& game, Limits& limits) {
  if (limits.reached()) return;
  drop_arcs(traveller, game);
  const auto paths = undominated_paths(traveller.trip, game, most_listed_paths);
  if (!paths) return;
  std::vector<bool> is_taken(traveller.trip.arcs.size());
  for (const Path& path : *paths) {
    traveller.menu.replies.push_back(reply_along(traveller.trip, path));
    for (const int arc : path) is_taken[arc] = true;
  }
  const auto taken = std::count(is_taken.begin(), is_taken.end(), true);
  if (count(*paths) <= most_replies_for_an_arc * static_cast<double>(taken)) {
    Menu menu = menu_of(traveller.menu.replies, game, limits);
    if (!menu.replies.empty()) traveller.menu = std::move(menu);
  }
  int kept = 0;
  for (int arc = 0; arc < count(is_taken); ++arc) {
    if (!is_taken[arc]) continue;
    traveller.trip.arcs[kept] = traveller.trip.arcs[arc];
    traveller.headroom[kept++] = traveller.headroom[arc];
  }
  traveller.trip.arcs.resize(kept);
  traveller.headroom.resize(kept);
}

void Menus::cap_prices(Game& game) const {
  Caps caps(game);
  std::vector<bool> is_travel(game.variable_count());
  std::vector<bool> is_price(game.variable_count());
  for (int follower = 0; follower < count(travellers_); ++follower) {
    if (!travellers_[follower]) {
      caps.forbid(game.followers[follower].mentioned());
      continue;
    }
    for (const int variable : game.followers[follower].variables) is_travel[variable] = true;
    for (const Charge& charge : takers_[follower]->charges) {
      for (const Entry& term : charge.follower.linear) is_price[term.index] = true;
    }
    const auto& [trip, headroom, menu, is_covered] = *travellers_[follower];
    for (int arc = 0; arc < count(trip.arcs); ++arc) {
      const Charge& charge = trip.arcs[arc].charge;
      caps.check_signs(charge);
      if (!menu.ranges.empty()) continue;
      for (const auto& [price, slope] : charge.follower.linear)
        caps.allow(price, range_on_arc(game, price, slope, headroom[arc]).upper);
    }
    for (int reply = 0; reply < count(menu.ranges); ++reply) {
      for (const Entry& term : menu.replies[reply].charge.follower.linear)
        caps.allow(term.index, menu.ranges[reply][place_in(menu.prices, term.index)].upper);
    }
  }
  for (const auto& [first, second, value] : game.leader.cost.products) {
    if (!is_travel[first] && !is_travel[second]) caps.forbid({first, second});
  }
  for (const int price : game.leader.variables) {
    if (is_price[price]) game.upper[price] = std::min(game.upper[price], caps.of(price));
  }
}

bool Menus::has_moderate_prices(const Traveller& traveller, const Game& game) {
  double largest_cost = 0;
  double largest_payment = 0;
  for (const Arc& arc : traveller.trip.arcs) {
    largest_cost = std::max(largest_cost, std::abs(arc.charge.follower.constant));
    for (const auto& [price, slope] : arc.charge.follower.linear) {
      const double size = std::max(-game.lower[price], game.upper[price]);
      largest_payment = std::max(largest_payment, std::abs(slope) * size);
    }
    if (!range_of(arc.charge.leader, game.lower, game.upper).is_finite()) return false;
  }
  return largest_payment < infinity &&
         (largest_cost == 0 || largest_payment <= tolerance::widest_price * largest_cost);
}

const std::vector<Reply>& Menus::replies(int follower) const {
  static const std::vector<Reply> none;
  return travellers_[follower] ? travellers_[follower]->menu.replies : none;
}

Quadratic Menus::add(const Game& game, int follower, SingleLevel& level) const {
  const Traveller& traveller = *travellers_[follower];
  const Agent& agent = game.followers[follower];
  ++level.choices;
  return traveller.menu.ranges.empty()
             ? add_whole_arcs(game, agent, traveller.trip, traveller.headroom, level)
             : add_menu(game, agent, traveller.menu, level);
}

}  // namespace stackelberg::reformulation
