#include "reformulation/binary_products.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "reformulation/multiplied_out.hpp"
#include "reformulation/player_bounds.hpp"

namespace stackelberg::reformulation {
namespace {

using ProductFault = ProductSurvey::Fault;

/// The bounds become big-Ms, so a product that they allow to be larger is refused.
constexpr double largest_linearised = 1e9;

double farthest_end(Interval range) {
  return std::max(std::abs(range.lower), std::abs(range.upper));
}

/// An integer is `offset` plus the sum of these binaries, each times its power of two.
struct BinaryDigits {
  double offset = 0;
  SparseVector places;
};

/// Replaces products by new variables, which it adds to a problem together with their rows.
class ProductVariables {
 public:
  ProductVariables(Problem& linear, const std::vector<Constraint>& rows, ProductSurvey& survey)
      : linear_(linear), bounds_(linear, rows), survey_(survey) {}

  /// In a formula of the player `user`. False after a fault.
  bool replace_in(Quadratic& formula, int user) {
    for (const Monomial& term : std::exchange(formula.products, {})) {
      if (!add_term(term, user, formula)) return false;
      pairs_.emplace(term.first, term.second);
    }
    formula.tidy();
    survey_.products = count(pairs_);
    survey_.expanded_integers = count(expanded_);
    return true;
  }

 private:
  bool add_term(Monomial term, int user, Quadratic& sum) {
    auto& [whole, other, weight] = term;
    const int home = nearest_mover(user, whole, other);
    if (whole_width(home, other) < whole_width(home, whole)) std::swap(whole, other);
    if (!can_multiply(home, whole, other)) return false;
    if (whole_width(home, whole) > 1) return add_by_digits(term, user, sum);
    sum.linear.push_back({product_variable(home, whole, other), weight});
    return true;
  }

  bool add_by_digits(const Monomial& term, int user, Quadratic& sum) {
    const auto [whole, other, weight] = term;
    const int owner = owner_near(user, whole);
    if (farthest_end(bounds_.of(owner, whole)) > largest_linearised)
      return fail(ProductFault::missing_bound, whole, other);
    const BinaryDigits& digits = digits_of(owner, whole);
    sum.linear.push_back({other, weight * digits.offset});
    for (const auto& [digit, power] : digits.places) {
      const int home = nearest_mover(user, digit, other);
      sum.linear.push_back({product_variable(home, digit, other), weight * power});
    }
    return true;
  }

  double whole_width(int player, int variable) const {
    return linear_.integer[variable] ? bounds_.of(player, variable).width() : infinity;
  }

  bool can_multiply(int home, int one, int other) {
    if (!linear_.integer[one] && !linear_.integer[other])
      return fail(ProductFault::continuous_factors, one, other);
    const double size = farthest_end(bounds_.of(home, one));
    const double other_size = farthest_end(bounds_.of(home, other));
    const double largest = std::max({size, other_size, size * other_size});
    if (largest <= largest_linearised) return true;
    if (other_size > size) std::swap(one, other);
    return fail(std::isinf(largest) ? ProductFault::missing_bound : ProductFault::vast_bound, one,
                other);
  }

  bool fail(ProductFault fault, int variable, int partner) {
    survey_ = {fault, variable, partner, 0, 0};
    return false;
  }

  /// The player itself, or the first above it, whose family has one of two variables.
  int nearest_mover(int player, int one, int other) const {
    while (player > 0 && !bounds_.moves(player, one) && !bounds_.moves(player, other))
      player = bounds_.parent(player);
    return player;
  }

  /// Of a shared variable's owners, one whose choice the player foresees or makes, if there is one.
  int owner_near(int player, int variable) const {
    const int head = nearest_mover(player, variable, variable);
    for (const int follower : linear_.players[head].followers) {
      if (bounds_.moves(follower, variable)) return owner_near(follower, variable);
    }
    return head;
  }

  bool is_in_family(int member, int head) const {
    while (member > head) member = bounds_.parent(member);
    return member == head;
  }

  int product_variable(int home, int binary, int other) {
    std::map<int, int>& copies = copies_[std::minmax(binary, other)];
    for (const auto& [owner, variable] : copies) {
      if (is_in_family(owner, home)) return variable;
    }
    return copies[home] = define_product(home, binary, other);
  }

  int define_product(int home, int binary, int other) {
    // A derived range may rest on the very row that is rewritten, so these rows must imply it. They
    // do if the binary has two ends, even where it can take only one.
    const double least = bounds_.of(home, binary).lower;
    const Interval ends{least, least + 1};
    const Interval range = bounds_.of(home, other);
    const double value = start_of(binary) * start_of(other);
    const int product = add_variable(home, ends * range, linear_.integer[other], value);
    const auto add_corner = [&](double end, double bound, double sign) {
      if (end == 0 && bound == 0) return;  // It is a bound of the product.
      Quadratic body{0, {{product, sign}, {binary, -sign * bound}, {other, -sign * end}}, {}};
      body.tidy();
      linear_.add_row(home, body.linear, -sign * end * bound, infinity);
    };
    add_corner(ends.lower, range.lower, 1);
    add_corner(ends.upper, range.upper, 1);
    add_corner(ends.lower, range.upper, -1);
    add_corner(ends.upper, range.lower, -1);
    return product;
  }

  const BinaryDigits& digits_of(int owner, int whole) {
    const auto [found, is_new] = digits_.try_emplace({owner, whole});
    BinaryDigits& digits = found->second;
    if (!is_new) return digits;
    expanded_.insert(whole);
    const Interval range = bounds_.of(owner, whole);
    digits.offset = range.lower;
    SparseVector definition{{whole, 1}};
    for (int place = 0; std::ldexp(1.0, place) <= range.width(); ++place) {
      const double power = std::ldexp(1.0, place);
      const double value = std::floor((std::round(start_of(whole)) - digits.offset) / power);
      const int digit = add_variable(owner, {0, 1}, true, std::fmod(value, 2));
      bounds_.add_binary(owner, digit);
      digits.places.push_back({digit, power});
      definition.push_back({digit, -power});
    }
    linear_.add_row(owner, definition, digits.offset, digits.offset);
    return digits;
  }

  double start_of(int variable) const {
    return linear_.start.empty() ? 0 : linear_.start[variable];
  }

  int add_variable(int owner, Interval range, bool is_integer, double start) {
    const int variable = linear_.add_variable(range.lower, range.upper, is_integer);
    linear_.players[owner].variables.push_back(variable);
    if (!linear_.start.empty()) linear_.start.push_back(start);
    return variable;
  }

  Problem& linear_;
  PlayerBounds bounds_;
  ProductSurvey& survey_;
  std::map<std::pair<int, int>, std::map<int, int>> copies_;  ///< By factors, then by owner.
  std::map<std::pair<int, int>, BinaryDigits> digits_;        ///< By owner and integer.
  std::set<std::pair<int, int>> pairs_;
  std::set<int> expanded_;
};

class ProductRemover {
 public:
  ProductRemover(const Problem& problem, ForeignTerms foreign)
      : problem_(problem), foreign_(foreign) {}

  std::optional<Problem> run() {
    if (!read_formulas()) return std::nullopt;
    Problem linear = problem_;
    ProductVariables products(linear, rows_, survey_);
    // Followers go first, so that the players above find their copies.
    for (int player = count(costs_) - 1; player >= 0; --player) {
      if (!products.replace_in(costs_[player], player)) return std::nullopt;
      for (const int row : problem_.players[player].rows) {
        if (!products.replace_in(rows_[row].body, player)) return std::nullopt;
      }
    }
    write_costs(linear);
    write_rows(linear);
    linear.tape.clear();
    return linear;
  }

  const ProductSurvey& survey() const { return survey_; }

 private:
  bool read_formulas() {
    if (!problem_.duals.empty()) return fail(ProductFault::dual_values, 0);
    MultipliedOut formulas(problem_);
    for (int player = 0; player < count(problem_.players); ++player) {
      const bool is_whole = player == 0 || foreign_ == ForeignTerms::kept;
      auto cost = is_whole ? formulas.cost(player) : formulas.family_cost(player);
      if (!cost) return fail(ProductFault::curved_cost, player);
      costs_.push_back(std::move(*cost));
    }
    for (int number = 0; number < problem_.row_count(); ++number) {
      auto row = formulas.row(number);
      if (!row) return fail(ProductFault::curved_row, number);
      rows_.push_back(std::move(*row));
    }
    return true;
  }

  bool fail(ProductFault fault, int index) {
    survey_ = {fault, index, 0, 0, 0};
    return false;
  }

  void write_costs(Problem& linear) const {
    for (int number = 0; number < count(costs_); ++number) {
      Player& player = linear.players[number];
      player.cost = costs_[number].linear;
      player.constant = costs_[number].constant;
      player.cost_node = no_node;
    }
  }

  void write_rows(Problem& linear) {
    SparseRows rows;
    for (Constraint& row : rows_) {
      row.tidy();
      rows.append(row.body.linear);
      linear.row_lower[row.source] = row.lower;
      linear.row_upper[row.source] = row.upper;
      linear.row_nodes[row.source] = no_node;
    }
    for (int added = count(rows_); added < linear.row_count(); ++added)
      rows.append(linear.rows[added]);
    linear.rows = std::move(rows);
  }

  const Problem& problem_;
  ForeignTerms foreign_;
  std::vector<Quadratic> costs_;
  std::vector<Constraint> rows_;
  ProductSurvey survey_;
};

}  // namespace

std::optional<Problem> without_binary_products(const Problem& problem, ForeignTerms foreign) {
  return ProductRemover(problem, foreign).run();
}

Outcome in_variables_of(const Problem& problem, Outcome outcome) {
  for (Point* values : {&outcome.point, &outcome.ray}) {
    if (!values->empty()) values->resize(problem.variable_count());
  }
  return outcome;
}

ProductSurvey survey_products(const Problem& problem, ForeignTerms foreign) {
  ProductRemover remover(problem, foreign);
  remover.run();
  return remover.survey();
}

}  // namespace stackelberg::reformulation
