#include "reformulation/flattening.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "problem/family.hpp"
#include "reformulation/parallel_rows.hpp"

namespace stackelberg::reformulation {
namespace {

/// The head's search is trusted to notice a gain of this share of its largest cost coefficient.
constexpr double clear_gain = 1e-4;
constexpr int nobody = -1;

/// What a bottom player would do with one of its variables, and what is in its way.
struct Wish {
  int owner = nobody;
  int head = nobody;
  int owner_count = 0;
  double direction = 0;    ///< 1 to raise it, -1 to lower it, and 0 if it does not care.
  double head_gain = 0;    ///< From that move, as a share of the head's largest cost coefficient.
  std::vector<int> stops;  ///< The limits of its owner that are in its way.
  bool is_entangled = false;  ///< With another's row, or with another variable of its owner.
};

class Flattener {
 public:
  explicit Flattener(Problem& problem) : problem_(problem), wishes_(problem.variable_count()) {
    for (const Player& player : problem.players) {
      for (const int own : player.variables) ++wishes_[own].owner_count;
    }
  }

  void run() {
    std::vector<bool> is_gone(problem_.players.size());
    const std::vector<int> heads = problem_.leader().followers;
    for (const int head : heads) {
      if (!can_flatten(head)) continue;
      for (const int bottom : std::exchange(problem_.players[head].followers, {}))
        is_gone[bottom] = absorb(head, bottom);
      drop_repeated_limits(problem_, head);
    }
    remove_players(is_gone);
  }

 private:
  bool can_flatten(int head) {
    const std::vector<int>& bottoms = problem_.players[head].followers;
    if (bottoms.empty() || problem_.has_integer_variable(head)) return false;
    for (const int bottom : bottoms) {
      if (!problem_.is_continuous_bottom(bottom)) return false;
      read_wishes(head, bottom);
    }
    read_gains(head);
    read_rows(head);
    return std::all_of(bottoms.begin(), bottoms.end(), [&](int bottom) {
      const std::vector<int>& variables = problem_.players[bottom].variables;
      return std::all_of(variables.begin(), variables.end(),
                         [&](int own) { return can_hand_over(own); });
    });
  }

  void read_wishes(int head, int bottom) {
    for (const int own : problem_.players[bottom].variables) {
      wishes_[own].owner = bottom;
      wishes_[own].head = head;
    }
    for (const auto& [variable, value] : problem_.players[bottom].cost) {
      const bool can_move = problem_.lower[variable] < problem_.upper[variable];
      if (wishes_[variable].owner == bottom && can_move && value != 0)
        wishes_[variable].direction = value > 0 ? -1 : 1;
    }
  }

  void read_gains(int head) {
    const SparseVector& cost = problem_.players[head].cost;
    double largest = 0;
    for (const Entry& term : cost) largest = std::max(largest, std::abs(term.value));
    for (const auto& [variable, value] : cost) {
      Wish& wish = wishes_[variable];
      if (wish.head == head && value != 0) wish.head_gain = -wish.direction * value / largest;
    }
  }

  void read_rows(int head) {
    const std::vector<int> members = family_members(problem_, head);
    std::vector<int> rows;
    for (const int member : members)
      rows.insert(rows.end(), problem_.players[member].rows.begin(),
                  problem_.players[member].rows.end());
    const ParallelRows parallels(problem_, rows);
    for (const int bottom : problem_.players[head].followers) read_stops(bottom, parallels);
    for (const int member : members) read_ties(head, member, parallels);
  }

  void read_stops(int bottom, const ParallelRows& parallels) {
    const auto is_own = [&](const Entry& term) { return wishes_[term.index].owner == bottom; };
    for (const int row : problem_.players[bottom].rows) {
      const SparseView terms = problem_.rows[row];
      const auto own_count = std::count_if(terms.begin(), terms.end(), is_own);
      for (const Entry& term : terms) {
        Wish& wish = wishes_[term.index];
        if (!is_own(term) || wish.direction == 0) continue;
        const auto limit = parallels.limit(row, wish.direction * term.value > 0);
        if (limit) wish.stops.push_back(*limit);
        if (limit && own_count > 1) wish.is_entangled = true;
      }
    }
  }

  /// With the rows of a player who does not own the variable.
  void read_ties(int head, int member, const ParallelRows& parallels) {
    for (const int row : problem_.players[member].rows) {
      for (const auto& [variable, value] : problem_.rows[row]) {
        Wish& wish = wishes_[variable];
        if (wish.head != head || wish.owner == member || wish.direction == 0) continue;
        const bool rises = wish.direction * value > 0;
        const auto ahead = parallels.limit(row, rises);
        const bool strains = ahead && std::count(wish.stops.begin(), wish.stops.end(), *ahead) == 0;
        const bool frees = member != head && parallels.limit(row, !rises);
        if (strains || frees) wish.is_entangled = true;
      }
    }
  }

  double wished_bound(int own) const {
    return wishes_[own].direction > 0 ? problem_.upper[own] : problem_.lower[own];
  }

  bool can_hand_over(int own) const {
    const Wish& wish = wishes_[own];
    if (wish.owner_count > 1) return false;
    if (wish.direction == 0) return true;
    if (wish.stops.empty()) return std::isfinite(wished_bound(own));
    return !wish.is_entangled && wish.head_gain >= 0;
  }

  /// True if nothing is left of the bottom player.
  bool absorb(int head, int bottom) {
    bool is_contented = true;
    for (const int own : problem_.players[bottom].variables) {
      const Wish& wish = wishes_[own];
      problem_.players[head].variables.push_back(own);
      if (wish.direction == 0) continue;
      if (wish.stops.empty()) problem_.lower[own] = problem_.upper[own] = wished_bound(own);
      if (!wish.stops.empty() && wish.head_gain < clear_gain) is_contented = false;
    }
    for (const int row : problem_.players[bottom].rows) {
      if (is_contented) {
        problem_.players[head].rows.push_back(row);
        continue;
      }
      const SparseVector terms(problem_.rows[row].begin(), problem_.rows[row].end());
      problem_.add_row(head, terms, problem_.row_lower[row], problem_.row_upper[row]);
    }
    if (!is_contented) problem_.players.front().followers.push_back(bottom);
    return is_contented;
  }

  void remove_players(const std::vector<bool>& is_gone) {
    std::vector<Player> kept;
    std::vector<int> numbers;
    for (int player = 0; player < count(problem_.players); ++player) {
      numbers.push_back(count(kept));
      if (!is_gone[player]) kept.push_back(std::move(problem_.players[player]));
    }
    for (Player& player : kept) {
      for (int& follower : player.followers) follower = numbers[follower];
    }
    problem_.players = std::move(kept);
  }

  Problem& problem_;
  std::vector<Wish> wishes_;  ///< By variable.
};

}  // namespace

Problem flatten(Problem problem) {
  Flattener(problem).run();
  return problem;
}

}  // namespace stackelberg::reformulation
