#include "tree/packing.hpp"

#include <algorithm>
#include <cmath>

#include "reformulation/linear_difference.hpp"

namespace stackelberg::tree {
namespace {

constexpr double most_sizes = 200'000;
constexpr int most_items_to_compare = 500;
/// So many of the items packed last are each left out once, to see whether others do better.
constexpr int second_thoughts = 3;

bool assign_literals(const ReplyParts& parts, std::vector<Packing::Item>& items) {
  for (const reformulation::Gate& gate : parts.gated().gates) {
    if (gate.quantity >= count(items) || gate.switches.size() > 1) return false;
    Packing::Item& item = items[gate.quantity];
    if (item.literal != no_literal || gate.tight != gate.sign * parts.drops()[gate.quantity].rest)
      return false;
    item.literal = parts.literal_of(gate.switches.front());
  }
  return true;
}

/// What taking each item away costs the leader, as the constant, and how it moves its rows.
std::vector<Quadratic> prices_of(const Packing& packing, const Problem& master) {
  std::vector<Quadratic> columns(master.variable_count());
  for (const auto& [place, value] : master.leader().cost) columns[place].constant = value;
  for (int row = 0; row < master.row_count(); ++row) {
    for (const auto& [place, value] : master.rows[row])
      columns[place].linear.push_back({row, value});
  }
  std::vector<Quadratic> prices(packing.items.size());
  for (int item = 0; item < count(prices); ++item) {
    const int literal = packing.items[item].literal;
    if (literal != no_literal)
      prices[item].add(columns[place_of(literal)], is_upper(literal) ? 1 : -1);
  }
  return prices;
}

bool is_no_dearer(const Quadratic& one, const Quadratic& other, const Problem& master) {
  bool is_so = one.constant <= other.constant;
  reformulation::for_each_difference(one, other, [&](int row, double change) {
    is_so = is_so && std::isinf(change > 0 ? master.row_upper[row] : master.row_lower[row]);
  });
  return is_so;
}

bool can_replace(const Packing::Item& one, const Packing::Item& other) {
  return one.worth >= other.worth && one.most >= other.most && (other.is_whole || !one.is_whole) &&
         one.fits(other.sizes);
}

}  // namespace

bool Packing::Item::fits(const std::vector<double>& room) const {
  return std::equal(sizes.begin(), sizes.end(), room.begin(), std::less_equal<>());
}

std::optional<Packing> Packing::of(const ReplyParts& parts, const Quadratic& stake) {
  const reformulation::GatedProgram& gated = parts.gated();
  const int knapsacks = count(gated.program.rows);
  if (1.0 * knapsacks * gated.column_count() > most_sizes) return std::nullopt;
  const std::vector<Interval> open = gated.ranges(true);
  Packing packing;
  for (int column = 0; column < gated.column_count(); ++column) {
    const Drop& drop = parts.drops()[column];
    const bool is_whole = gated.integer[column];
    const double most = open[column].width();
    if (drop.way == 0 || most < 0) return std::nullopt;
    packing.items.push_back(
        {drop.worth, most, is_whole, no_literal, std::vector<double>(knapsacks)});
    packing.value += reformulation::slope_in(stake, gated.variables[column]) * drop.rest;
  }
  for (int row = 0; row < knapsacks; ++row) {
    const Interval range = open[gated.column_count() + row];
    const double sign = std::isinf(range.lower) ? 1 : -1;
    double capacity = sign > 0 ? range.upper : -range.lower;
    for (const auto& [column, value] : gated.program.rows[row]) {
      packing.items[column].sizes[row] = std::abs(value);
      capacity -= sign * value * parts.drops()[column].rest;
    }
    if (!(capacity >= 0)) return std::nullopt;
    packing.capacities.push_back(capacity);
  }
  return assign_literals(parts, packing.items) ? std::optional(packing) : std::nullopt;
}

std::vector<std::pair<int, int>> dominance_of(const Packing& packing, const Problem& master) {
  const std::vector<Packing::Item>& items = packing.items;
  if (count(items) > most_items_to_compare) return {};
  std::vector<int> uses(master.variable_count());
  for (const Packing::Item& item : items) {
    if (item.literal != no_literal) ++uses[place_of(item.literal)];
  }
  const std::vector<Quadratic> prices = prices_of(packing, master);
  const auto is_as_good = [&](int one, int other) {
    return can_replace(items[one], items[other]) &&
           is_no_dearer(prices[one], prices[other], master);
  };
  const auto is_apart = [&](int item) {
    return items[item].literal != no_literal && uses[place_of(items[item].literal)] == 1;
  };
  std::vector<std::pair<int, int>> pairs;
  for (int worse = 0; worse < count(items); ++worse) {
    for (int better = 0; better < count(items) && is_apart(worse); ++better) {
      if (is_apart(better) && is_as_good(better, worse) &&
          (better < worse || !is_as_good(worse, better)))
        pairs.emplace_back(items[worse].literal, items[better].literal);
    }
  }
  return pairs;
}

GreedyReplies::GreedyReplies(const Packing& packing) : packing_(packing) {
  for (const Packing::Item& item : packing.items) {
    double& bulk = bulks_.emplace_back(tolerance::negligible);
    for (int knapsack = 0; knapsack < count(item.sizes); ++knapsack) {
      if (item.sizes[knapsack] > 0) bulk += item.sizes[knapsack] / packing.capacities[knapsack];
    }
  }
}

std::optional<StakeBound> GreedyReplies::highest(const Levels& levels, double /*floor*/) {
  levels_.clear();
  order_.clear();
  for (const Packing::Item& item : packing_.items) {
    const int number = count(levels_);
    levels_.push_back(item.literal == no_literal ? 0 : levels[item.literal]);
    const double left = 1 + tolerance::first_margin - levels_.back();
    order_.emplace_back(-item.worth * left / bulks_[number], number);
  }
  std::sort(order_.begin(), order_.end());
  std::pair<double, int> best{pack(-1), -1};
  if (!std::isfinite(best.first)) return std::nullopt;
  std::vector<int> doubted;
  for (auto each = order_.rbegin(); each != order_.rend() && count(doubted) < second_thoughts;
       ++each) {
    if (amounts_[each->second] > 0 && levels_[each->second] < 1) doubted.push_back(each->second);
  }
  for (const int item : doubted) best = std::max(best, {pack(item), item});
  pack(best.second);

  StakeBound bound{packing_.value, {}};
  lift(bound);
  return bound;
}

double GreedyReplies::pack(int skipped) {
  room_ = packing_.capacities;
  amounts_.assign(order_.size(), 0);
  double worth = 0;
  for (const auto& [key, number] : order_) {
    const Packing::Item& item = packing_.items[number];
    if (number == skipped || (item.is_whole && !item.fits(room_))) continue;
    double amount = item.most;
    for (int knapsack = 0; knapsack < count(room_); ++knapsack) {
      if (item.sizes[knapsack] * amount > room_[knapsack])
        amount = std::max(0.0, room_[knapsack]) / item.sizes[knapsack];
    }
    amounts_[number] = amount = item.is_whole ? std::floor(amount) : amount;
    for (int knapsack = 0; knapsack < count(room_); ++knapsack)
      room_[knapsack] -= amount * item.sizes[knapsack];
    worth += amount * item.worth * (1 - levels_[number]);
  }
  return worth;
}

/// If item a is taken and b is not, then b stands in: the bound gains its worth times (a - b).
void GreedyReplies::lift(StakeBound& bound) {
  const std::vector<Packing::Item>& items = packing_.items;
  std::vector<int> spare;
  for (const auto& [key, number] : order_) {
    if (amounts_[number] == 0 && items[number].most >= 1 && levels_[number] < 1)
      spare.push_back(number);
  }
  std::vector<double> space(room_.size());
  for (auto each = order_.rbegin(); each != order_.rend(); ++each) {
    const int packed = each->second;
    double loss = amounts_[packed] * items[packed].worth;
    bound.value += loss;
    if (loss == 0 || items[packed].literal == no_literal) continue;
    for (int knapsack = 0; knapsack < count(space); ++knapsack)
      space[knapsack] = room_[knapsack] + amounts_[packed] * items[packed].sizes[knapsack];
    while (levels_[packed] > 0) {
      int* best = nullptr;
      double best_gain = 0;
      for (int& other : spare) {
        const double gain = items[other].worth * (levels_[packed] - levels_[other]);
        if (gain <= best_gain || items[other].worth > loss || !items[other].fits(space)) continue;
        best = &other;
        best_gain = gain;
      }
      if (best == nullptr) break;
      const Packing::Item& stand_in = items[*best];
      loss -= stand_in.worth;
      if (stand_in.literal != no_literal)
        bound.losses.push_back({stand_in.literal, stand_in.worth});
      for (int knapsack = 0; knapsack < count(space); ++knapsack) {
        space[knapsack] -= stand_in.sizes[knapsack];
        room_[knapsack] = std::min(room_[knapsack], space[knapsack]);
      }
      *best = spare.back();
      spare.pop_back();
    }
    if (loss > 0) bound.losses.push_back({items[packed].literal, loss});
  }
}

}  // namespace stackelberg::tree
