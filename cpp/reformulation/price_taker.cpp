#include "reformulation/price_taker.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "problem/formula.hpp"

namespace stackelberg::reformulation {
namespace {

class PriceTakerReader {
 public:
  explicit PriceTakerReader(const Game& game) : game_(game), watchers_(game.variable_count()) {
    std::vector<int> all(game.variable_count());
    std::iota(all.begin(), all.end(), 0);
    leader_slopes_ = gradient(game.leader.cost, all);
    watch(game.leader.variables);
    for (const Constraint& row : game.leader.rows) watch(row.body.variables());
    for (const Agent& follower : game.followers) watch(follower.mentioned());
  }

  std::optional<PriceTaker> read(const Agent& follower) const {
    PriceTaker taker{follower.variables, {}, {}};
    for (const Constraint& row : follower.rows) {
      if (!read_row(follower, row, taker.program)) return std::nullopt;
    }
    std::vector<Quadratic> slopes = gradient(follower.cost, follower.variables);
    for (int place = 0; place < count(slopes); ++place) {
      const int variable = follower.variables[place];
      if (watchers_[variable] > 1 || !has_only_prices(slopes[place]) ||
          !has_only_prices(leader_slopes_[variable])) {
        return std::nullopt;
      }
      taker.charges.push_back({std::move(slopes[place]), leader_slopes_[variable]});
      taker.program.cost.push_back(0);
      taker.program.lower.push_back(game_.lower[variable]);
      taker.program.upper.push_back(game_.upper[variable]);
    }
    return taker;
  }

 private:
  void watch(const std::vector<int>& variables) {
    for (const int variable : variables) ++watchers_[variable];
  }

  bool has_only_prices(const Quadratic& slope) const {
    return std::all_of(slope.linear.begin(), slope.linear.end(),
                       [&](const Entry& term) { return game_.leader.owns(term.index); });
  }

  static bool read_row(const Agent& follower, const Constraint& row, lp::LinearProgram& program) {
    if (!row.duals.empty() || !row.body.is_linear()) return false;
    SparseVector terms = row.body.linear;
    for (Entry& term : terms) {
      term.index = place_in(follower.variables, term.index);
      if (term.index < 0) return false;
    }
    program.rows.append(terms);
    program.row_lower.push_back(row.lower);
    program.row_upper.push_back(row.upper);
    return true;
  }

  const Game& game_;
  std::vector<int> watchers_;  ///< Of each variable: the players and leader's rows that have it.
  std::vector<Quadratic> leader_slopes_;
};

}  // namespace

void Charge::add(const Charge& other, double weight) {
  follower.add(other.follower, weight);
  leader.add(other.leader, weight);
}

void Charge::tidy() {
  follower.tidy();
  leader.tidy();
}

Reply PriceTaker::reply(SparseVector values) const {
  Charge sum;
  for (const auto& [place, value] : values) sum.add(charges[place], value);
  sum.tidy();
  return {std::move(values), std::move(sum)};
}

std::vector<std::optional<PriceTaker>> find_price_takers(const Game& game) {
  const PriceTakerReader reader(game);
  std::vector<std::optional<PriceTaker>> takers;
  takers.reserve(game.followers.size());
  for (const Agent& follower : game.followers) takers.push_back(reader.read(follower));
  return takers;
}

}  // namespace stackelberg::reformulation
