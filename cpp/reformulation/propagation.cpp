#include "reformulation/propagation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "problem/whole_numbers.hpp"

namespace stackelberg::reformulation {
namespace {

constexpr int cost_row = -1;
constexpr int most_visits_each = 8;
/// A bound must gain this share of its range.
constexpr double least_gain = 0.02;

/// A sum with its infinite terms counted apart, so that any one term can be taken out again.
class Extreme {
 public:
  explicit Extreme(double end) : end_(end) {}

  void add(double term) {
    if (std::isinf(term)) {
      ++infinite_;
    } else {
      sum_ += term;
      size_ += std::abs(term);
    }
  }
  double total() const { return infinite_ > 0 ? end_ : sum_; }
  double without(double term, double other = 0) const {
    const int left = infinite_ - (std::isinf(term) ? 1 : 0) - (std::isinf(other) ? 1 : 0);
    return left > 0 ? end_ : sum_ - (std::isinf(term) ? 0 : term) - (std::isinf(other) ? 0 : other);
  }
  double size() const { return size_; }

 private:
  double end_;
  double sum_ = 0;
  double size_ = 0;
  int infinite_ = 0;
};

Interval scaled(Interval range, double factor) {
  return factor > 0 ? Interval{factor * range.lower, factor * range.upper}
                    : Interval{factor * range.upper, factor * range.lower};
}

}  // namespace

Propagator::Propagator(const SingleLevel& single, std::vector<double> units)
    : single_(single), units_(std::move(units)), products_(single.products), box_(box_of(single)) {
  const Problem& program = single.program;
  for (const Square& square : single.squares)
    products_.push_back({square.column, square.base, square.base});
  watchers_.resize(box_.size());
  opposites_.assign(program.variable_count(), no_column);
  int item = 0;
  for (; item < single.first_envelope; ++item) {
    for (const Entry& term : program.rows[item]) watchers_[term.index].push_back(item);
    watchers_[program.variable_count() + item].push_back(item);
  }
  for (const Entry& term : program.leader().cost) watchers_[term.index].push_back(item);
  const Pair* last = nullptr;
  for (const Pair& pair : single.pairs) {
    watchers_[pair.multiplier].push_back(++item);
    watchers_[single.side_of(pair).variable].push_back(item);
    if (last != nullptr && last->variable == pair.variable && last->is_row == pair.is_row &&
        last->is_upper != pair.is_upper && last->bound < pair.bound) {
      opposites_[pair.multiplier] = last->multiplier;
      opposites_[last->multiplier] = pair.multiplier;
    }
    last = &pair;
  }
  for (const Product& product : products_) {
    ++item;
    for (const int column : {product.column, product.factor, product.partner})
      watchers_[column].push_back(item);
  }
  is_queued_.resize(item + 1);
}

void Propagator::reset(const Box& box) {
  box_ = box;
  is_empty_ = false;
}

void Propagator::mark_everything() {
  for (int item = 0; item < count(is_queued_); ++item) mark(item);
}

void Propagator::mark(int item) {
  if (std::exchange(is_queued_[item], 1) == 0) queue_.push_back(item);
}

void Propagator::narrow(int variable, Interval range) {
  Interval& known = box_[variable];
  if (range.lower <= known.lower && range.upper >= known.upper) return;
  Interval both{std::max(known.lower, range.lower), std::min(known.upper, range.upper)};
  if (both.lower > both.upper) {
    const double noise =
        tolerance::least_margin * units_[variable] + tolerance::improvement * std::abs(both.upper);
    is_empty_ = is_empty_ || !(both.lower - both.upper <= noise);
    both.lower = both.upper = range.lower > known.upper ? known.upper : known.lower;
  }
  known = both;
  for (const int item : watchers_[variable]) mark(item);
}

void Propagator::derive(int variable, Interval range, double size) {
  const Interval known = box_[variable];
  if (range.lower <= known.lower && range.upper >= known.upper) return;
  const double unit = units_[variable];
  const double doubt = tolerance::primal * unit + tolerance::noise * size;
  range = {range.lower - doubt, range.upper + doubt};
  if (variable < single_.program.variable_count() && single_.program.integer[variable]) {
    range = {round_up(range.lower), round_down(range.upper)};
  }
  const auto is_worthwhile = [&](double bound, double gain) {
    const double width = known.is_finite() ? known.width() : std::abs(bound);
    return gain > std::max(least_gain * width, tolerance::feasibility * unit) &&
           std::abs(bound) < tolerance::remote_bound * unit;
  };
  narrow(variable,
         {is_worthwhile(range.lower, range.lower - known.lower) ? range.lower : -infinity,
          is_worthwhile(range.upper, known.upper - range.upper) ? range.upper : infinity});
}

bool Propagator::run(double cutoff) {
  cost_ = {-infinity, cutoff - single_.program.leader().constant};
  if (cutoff < infinity) mark(single_.first_envelope);
  const int most_visits = most_visits_each * count(is_queued_);
  for (int next = 0; next < count(queue_); ++next) {
    const int item = queue_[next];
    if (!is_empty_ && next < most_visits) visit(item);
    is_queued_[item] = 0;
  }
  queue_.clear();
  return !is_empty_;
}

void Propagator::visit(int item) {
  const Problem& program = single_.program;
  const int pair = item - single_.first_envelope - 1;
  if (item < single_.first_envelope)
    return visit_row(program.rows[item], program.variable_count() + item);
  if (pair < 0) return visit_row(program.leader().cost, cost_row);
  if (pair < count(single_.pairs)) return visit(single_.pairs[pair]);
  visit(products_[pair - count(single_.pairs)]);
}

void Propagator::visit_row(SparseView terms, int variable) {
  work_ += 2 * count(terms);
  Extreme least(-infinity);
  Extreme most(infinity);
  for (const auto& [column, value] : terms) {
    const Interval term = scaled(box_[column], value);
    least.add(term.lower);
    most.add(term.upper);
  }
  const double size = least.size() + most.size();
  const Interval limits = variable == cost_row ? cost_ : box_[variable];
  if (variable != cost_row) derive(variable, {least.total(), most.total()}, size);
  if (least.total() >= limits.lower && most.total() <= limits.upper) return;
  const double room = std::min({limits.upper - least.total(), most.total() - limits.lower,
                                std::numeric_limits<double>::max()});
  for (const Entry* term = terms.begin(); term != terms.end(); ++term) {
    const auto [column, value] = *term;
    const Interval own = scaled(box_[column], value);
    if (own.width() <= room && opposites_[column] == no_column) continue;
    const auto solved = [&, value = value](Interval other) {
      return scaled({limits.lower - most.without(own.upper, other.upper),
                     limits.upper - least.without(own.lower, other.lower)},
                    1 / value);
    };
    Interval range = solved({});
    // Where a multiplier is positive, that of the opposite side is zero.
    for (const Entry* near :
         {term - (term != terms.begin() ? 1 : 0), term + (term + 1 != terms.end() ? 1 : 0)}) {
      if (near->index != opposites_[column]) continue;
      range.upper = std::min(range.upper,
                             std::max(0.0, solved(scaled(box_[near->index], near->value)).upper));
    }
    pending_.push_back({column, range, size / std::abs(value)});
  }
  // The sums hold only for the box as it was.
  for (const auto& [column, range, its_size] : pending_) derive(column, range, its_size);
  pending_.clear();
}

void Propagator::visit(const Pair& pair) {
  const Side side = single_.side_of(pair);
  const Interval range = box_[side.variable];
  const double least_slack = side.slack(side.is_upper ? range.upper : range.lower);
  if (least_slack > tolerance::least_margin * units_[side.variable] +
                        tolerance::improvement * std::abs(side.bound)) {
    narrow(pair.multiplier, {0, 0});
  }
  if (box_[pair.multiplier].lower > tolerance::least_margin * units_[pair.multiplier]) {
    narrow(side.variable, {side.bound, side.bound});
  }
}

void Propagator::visit(const Product& product) {
  const Interval factor = box_[product.factor];
  const bool is_square = product.factor == product.partner;
  const Interval range = is_square ? squared(factor) : factor * box_[product.partner];
  derive(product.column,
         {range.lower - tolerance::noise * std::abs(range.lower),
          range.upper + tolerance::noise * std::abs(range.upper)},
         0);
  if (is_square) {
    const double root = std::sqrt(std::max(0.0, box_[product.column].upper));
    if (root < infinity) derive(product.factor, {-root, root}, root);
    return;
  }
  divide(product.factor, product.column, product.partner);
  divide(product.partner, product.column, product.factor);
}

void Propagator::divide(int quotient, int dividend, int divisor) {
  const Interval by = box_[divisor];
  if (std::max(by.lower, -by.upper) <= tolerance::first_margin * units_[divisor]) return;
  const Interval range = box_[dividend] * Interval{1 / by.upper, 1 / by.lower};
  derive(quotient,
         {range.lower - tolerance::noise * std::abs(range.lower),
          range.upper + tolerance::noise * std::abs(range.upper)},
         0);
}

}  // namespace stackelberg::reformulation
