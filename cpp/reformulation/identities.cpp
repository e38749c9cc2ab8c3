#include "reformulation/identities.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "problem/formula.hpp"

namespace stackelberg::reformulation {
namespace {

using Coefficients = std::map<std::pair<int, int>, double>;

Quadratic variable_identity(const Conditions& conditions, int place) {
  Quadratic identity;
  identity.add_product({0, {{conditions.follower.variables[place], 1}}, {}},
                       conditions.slopes[place], 1);
  identity.add(conditions.bounds[place].payment, -1);
  return identity;
}

Quadratic row_identity(const Conditions& conditions, int row) {
  Quadratic foreign;
  for (const Entry& term : conditions.follower.rows[row].body.linear) {
    if (!conditions.follower.owns(term.index)) foreign.linear.push_back(term);
  }
  Quadratic identity;
  identity.add_product(foreign, {0, conditions.rows[row].multiplier, {}}, 1);
  identity.add(conditions.rows[row].payment, -1);
  return identity;
}

bool has_foreign_product(const Agent& follower) {
  return std::any_of(follower.rows.begin(), follower.rows.end(), [&](const Constraint& row) {
    return own_terms(follower, row.body).products.size() < row.body.products.size();
  });
}

/// The weight at which most is cancelled: first whole variables of the leader, then single terms.
double best_shift(const Quadratic& identity, const Coefficients& present,
                  const std::vector<bool>& is_leaders) {
  constexpr double weight_of_variable = 1e9;
  const auto is_same = [](double one, double other) {
    return std::abs(one - other) <= tolerance::resolution * std::abs(one);
  };
  std::vector<std::pair<double, double>> votes{{0, 0.5}};
  std::map<int, double> by_variable;
  for (const auto& [first, second, value] : identity.products) {
    const auto found = present.find({first, second});
    const double shift = found == present.end() ? 0 : -found->second / value;
    votes.emplace_back(shift, 1);
    if (!is_leaders[first] && !is_leaders[second]) continue;
    double& agreed =
        by_variable.try_emplace(is_leaders[first] ? first : second, shift).first->second;
    if (!is_same(agreed, shift)) agreed = unknown;
  }
  for (const auto& [variable, shift] : by_variable) {
    if (!std::isnan(shift)) votes.emplace_back(shift, weight_of_variable);
  }
  std::sort(votes.begin(), votes.end());
  std::pair<double, double> best{0, 0};
  for (auto next = votes.begin(); next != votes.end();) {
    std::pair<double, double> tally{next->first, 0};
    for (; next != votes.end() && is_same(tally.first, next->first); ++next)
      tally.second += next->second;
    if (tally.second > best.second) best = tally;
  }
  return best.first;
}

/// Goes through one follower's connected sets. Its items are its variables' places, then its rows.
class Canceller {
 public:
  Canceller(const Conditions& conditions, const std::vector<bool>& is_leaders,
            Coefficients& present, Quadratic& sum)
      : conditions_(conditions),
        is_leaders_(is_leaders),
        present_(present),
        sum_(sum),
        first_row_(count(conditions.follower.variables)),
        links_(first_row_ + conditions.rows.size()),
        weights_(links_.size(), unknown) {
    const Agent& follower = conditions.follower;
    for (int row = 0; row < count(follower.rows); ++row) {
      if (conditions.rows[row].multiplier.empty()) continue;
      for (const auto& [variable, value] : follower.rows[row].body.linear) {
        const int place = place_in(follower.variables, variable);
        if (place < 0) continue;
        links_[place].push_back({first_row_ + row, value});
        links_[first_row_ + row].push_back({place, value});
      }
    }
  }

  void run() {
    for (int item = 0; item < count(links_); ++item) {
      if (!std::isnan(weights_[item])) continue;
      const std::vector<int> members = spread_weights_from(item);
      Quadratic whole;
      Quadratic offsets;
      for (const int member : members) {
        const Quadratic identity = member < first_row_
                                       ? variable_identity(conditions_, member)
                                       : row_identity(conditions_, member - first_row_);
        whole.add(identity, 1);
        offsets.add(identity, weights_[member]);
        if (member < first_row_) add_crossings(member, offsets);
      }
      whole.tidy();
      add(offsets, 1);
      add(whole, best_shift(whole, present_, is_leaders_));
    }
  }

 private:
  std::vector<int> spread_weights_from(int item) {
    std::vector<int> members{item};
    weights_[item] = 0;
    for (int next = 0; next < count(members); ++next) {
      const int from = members[next];
      for (const auto& [to, value] : links_[from]) {
        if (!std::isnan(weights_[to])) continue;
        const double difference = price_coefficient(std::min(from, to), std::max(from, to)) / value;
        weights_[to] = weights_[from] + (to < first_row_ ? difference : -difference);
        members.push_back(to);
      }
    }
    return members;
  }

  /// Of y_j m_i in the formula.
  double price_coefficient(int place, int item) const {
    const auto [multiplier, sign] = conditions_.rows[item - first_row_].multiplier.front();
    const auto found =
        present_.find(std::minmax(conditions_.follower.variables[place], multiplier));
    return found == present_.end() ? 0 : sign * found->second;
  }

  void add_crossings(int place, Quadratic& offsets) const {
    const Quadratic own{0, {{conditions_.follower.variables[place], 1}}, {}};
    for (const auto& [item, value] : links_[place]) {
      const double difference = weights_[item] - weights_[place];
      if (std::abs(difference) <= tolerance::resolution * std::abs(weights_[item])) continue;
      offsets.add_product(own, {0, conditions_.rows[item - first_row_].multiplier, {}},
                          difference * value);
    }
  }

  void add(const Quadratic& identity, double weight) {
    if (weight == 0) return;
    sum_.add(identity, weight);
    for (const auto& [first, second, value] : identity.products)
      present_[{first, second}] += weight * value;
  }

  const Conditions& conditions_;
  const std::vector<bool>& is_leaders_;
  Coefficients& present_;
  Quadratic& sum_;
  int first_row_;
  std::vector<SparseVector> links_;
  std::vector<double> weights_;
};

}  // namespace

std::optional<Quadratic> duality_gap(const Conditions& conditions) {
  if (has_foreign_product(conditions.follower)) return std::nullopt;
  Quadratic gap;
  for (int place = 0; place < count(conditions.bounds); ++place)
    gap.add(variable_identity(conditions, place), 1);
  for (int row = 0; row < count(conditions.rows); ++row) gap.add(row_identity(conditions, row), 1);
  gap.tidy();
  return gap;
}

Quadratic with_products_cancelled(const Quadratic& formula,
                                  const std::vector<Conditions>& followers,
                                  const std::vector<bool>& is_leaders) {
  Coefficients present;
  for (const auto& [first, second, value] : formula.products) present[{first, second}] = value;
  Quadratic sum = formula;
  for (const Conditions& conditions : followers) {
    const std::vector<Constraint>& rows = conditions.follower.rows;
    if (std::all_of(rows.begin(), rows.end(),
                    [](const Constraint& row) { return row.body.is_linear(); })) {
      Canceller(conditions, is_leaders, present, sum).run();
    } else if (const auto gap = duality_gap(conditions)) {
      // With unequal weights, the products in its rows would leave terms of degree three.
      sum.add(*gap, best_shift(*gap, present, is_leaders));
    }
  }
  sum.tidy();
  return sum;
}

}  // namespace stackelberg::reformulation
