#include "reformulation/trip.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/cancelling_sum.hpp"
#include "problem/interval.hpp"
#include "reformulation/distances.hpp"

namespace stackelberg::reformulation {
namespace {

class TripReader {
 public:
  explicit TripReader(const PriceTaker& taker)
      : taker_(taker),
        root_(count(taker.program.rows)),
        columns_of_(root_),
        sides_(root_),
        scales_(root_) {}

  std::optional<Trip> read() {
    if (root_ == 0 || !read_columns() || !scale_rows() || !find_ends()) return std::nullopt;
    for (const Column& column : columns_) {
      if (!add_arc(column)) return std::nullopt;
    }
    trip_.node_count = root_ + 1;
    return std::move(trip_);
  }

 private:
  /// `sign` times a variable or a slack, which then runs from 0 to `capacity`.
  struct Column {
    int place;
    double sign;
    double capacity;
    SparseVector entries;
  };

  bool read_columns() {
    const lp::LinearProgram& program = taker_.program;
    for (int place = 0; place < count(program.lower); ++place) {
      const double lower = program.lower[place];
      if (lower != 0 && program.upper[place] != 0) return false;
      columns_.push_back({place, lower == 0 ? 1.0 : -1.0, program.upper[place] - lower, {}});
    }
    for (int row = 0; row < root_; ++row) {
      for (const auto& [place, value] : program.rows[row])
        enter(place, row, columns_[place].sign * value);
      const double width = program.row_upper[row] - program.row_lower[row];
      const bool has_upper = program.row_upper[row] < infinity;
      sides_[row] = has_upper ? program.row_upper[row] : program.row_lower[row];
      if (std::isinf(sides_[row])) return false;
      if (width == 0) continue;
      columns_.push_back({no_place, 1, width, {}});
      enter(count(columns_) - 1, row, has_upper ? 1 : -1);
    }
    return std::all_of(columns_.begin(), columns_.end(), [](const Column& column) {
      return count(column.entries) == 1 || count(column.entries) == 2;
    });
  }

  void enter(int column, int row, double value) {
    columns_[column].entries.push_back({row, value});
    columns_of_[row].push_back(column);
  }

  /// So that the two entries of each column cancel.
  bool scale_rows() {
    std::vector<int> reached{0};
    scales_[0] = 1;
    for (int next = 0; next < count(reached); ++next) {
      const int row = reached[next];
      for (const int column : columns_of_[row]) {
        Entry here = columns_[column].entries.front();
        Entry there = columns_[column].entries.back();
        if (here.index == there.index) continue;
        if (here.index != row) std::swap(here, there);
        const double wanted = -scales_[row] * here.value / there.value;
        double& scale = scales_[there.index];
        if (scale == 0) {
          scale = wanted;
          reached.push_back(there.index);
        }
        if (std::abs(scale - wanted) > tolerance::resolution * std::abs(scale)) return false;
      }
    }
    return count(reached) == root_;
  }

  bool find_ends() {
    SparseVector ends;
    CancellingSum rest;
    for (int row = 0; row < root_; ++row) {
      if (sides_[row] != 0) ends.push_back({row, scales_[row] * sides_[row]});
      rest.add(-scales_[row] * sides_[row]);
    }
    if (rest.resolved() != 0) ends.push_back({root_, rest.sum()});
    if (count(ends) != 2) return false;
    if (ends[0].value < 0) std::swap(ends[0], ends[1]);
    trip_.origin = ends[0].index;
    trip_.destination = ends[1].index;
    demand_ = ends[0].value;
    return true;
  }

  bool add_arc(const Column& column) {
    Arc arc{root_, root_, column.place, 0, {}};
    for (const auto& [row, value] : column.entries) {
      (scales_[row] * value > 0 ? arc.tail : arc.head) = row;
      arc.amount = demand_ / std::abs(scales_[row] * value);
    }
    if (column.capacity < arc.amount * (1 - tolerance::resolution)) return false;
    arc.amount = column.sign * std::min(arc.amount, column.capacity);
    if (arc.place != no_place) arc.charge.add(taker_.charges[arc.place], arc.amount);
    trip_.arcs.push_back(std::move(arc));
    return true;
  }

  const PriceTaker& taker_;
  int root_;  ///< The extra node, numbered after the rows.
  std::vector<Column> columns_;
  std::vector<std::vector<int>> columns_of_;
  std::vector<double> sides_;
  std::vector<double> scales_;
  double demand_ = 0;
  Trip trip_;
};

/// Shortens each arc that anyone minds by a little, so that a cycle of no cost becomes negative.
bool has_only_costly_cycles(const Trip& trip, const Game& game) {
  std::vector<double> lengths = arc_lengths(trip, game, &Interval::lower);
  double longest = 0;
  for (const double length : lengths) longest = std::max(longest, std::abs(length));
  if (std::isinf(longest)) return false;
  for (int arc = 0; arc < count(lengths); ++arc) {
    const Charge& charge = trip.arcs[arc].charge;
    const double size = std::abs(lengths[arc]) + std::abs(charge.follower.constant);
    if (size == 0 && !charge.is_priced() && charge.leader.constant == 0) continue;
    lengths[arc] -= tolerance::improvement * (size > 0 ? size : longest > 0 ? longest : 1);
  }
  return !Distances(trip, lengths).has_negative_cycle();
}

}  // namespace

std::optional<Trip> as_trip(const PriceTaker& taker, const Game& game) {
  std::optional<Trip> trip = TripReader(taker).read();
  if (!trip || !has_only_costly_cycles(*trip, game)) return std::nullopt;
  const Distances distances(*trip, arc_lengths(*trip, game, &Interval::lower));
  if (std::isinf(distances.from(trip->origin)[trip->destination])) return std::nullopt;
  return trip;
}

}  // namespace stackelberg::reformulation
