#include "reformulation/undominated_paths.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <queue>
#include <tuple>
#include <utility>

#include "base/cancelling_sum.hpp"
#include "reformulation/distances.hpp"
#include "reformulation/linear_difference.hpp"

namespace stackelberg::reformulation {
namespace {

/// Beyond the cheapest few labels of a node, only those with no other prices are tried.
constexpr int always_compared = 4;
constexpr int labels_for_a_path = 30;

/// `size` is that of the terms that went into the follower's two constants.
bool dominates(const Charge& one, const Charge& other, double size, const Game& game) {
  const auto worst_end = [&](int price, double slope) {
    return slope > 0 ? game.upper[price] : game.lower[price];
  };
  double excess = one.follower.constant - other.follower.constant;
  for_each_difference(one.follower, other.follower, [&](int price, double slope) {
    const double term = slope * worst_end(price, slope);
    excess += term;
    size += std::abs(term);
  });
  if (std::isinf(excess) || excess > tolerance::resolution * size) return false;
  if (excess < -tolerance::resolution * size) return excess < -tolerance::cancellation * size;
  CancellingSum loss = constant_difference(one.leader, other.leader);
  for_each_difference(one.leader, other.leader, [&](int price, double slope) {
    const double pinning =
        slope_difference(slope_in(one.follower, price), slope_in(other.follower, price));
    loss.add(slope * worst_end(price, pinning != 0 ? pinning : slope));
  });
  return loss.value() <= 0;
}

class PathSearch {
 public:
  PathSearch(const Trip& trip, const Game& game)
      : trip_(trip),
        game_(game),
        lengths_(arc_lengths(trip, game, &Interval::lower)),
        low_to_(Distances(trip, lengths_).to(trip.destination)),
        high_to_(Distances(trip, arc_lengths(trip, game, &Interval::upper)).to(trip.destination)),
        leaving_(trip.node_count),
        settled_(trip.node_count) {
    for (int arc = 0; arc < count(trip.arcs); ++arc) {
      leaving_[trip.arcs[arc].tail].push_back(arc);
      margin_ = std::max(margin_, tolerance::improvement * std::abs(lengths_[arc]));
    }
  }

  std::optional<std::vector<Path>> run(int most) {
    const int most_labels = labels_for_a_path * most + trip_.node_count;
    settle(trip_.origin, {});
    while (!queue_.empty()) {
      if (count(settled_[trip_.destination]) > most || count(steps_) > most_labels)
        return std::nullopt;
      const auto [estimate, parent, arc] = queue_.top();
      queue_.pop();
      extend(parent, arc);
    }
    std::vector<Path> paths;
    for (const Mark& mark : settled_[trip_.destination]) paths.push_back(path_to(mark.step));
    return paths;
  }

 private:
  /// A label: a walk from the origin.
  struct Step {
    int parent = -1;
    int arc = -1;
    double length = 0;
    double size = 0;
    /// A shortest path that starts so is no longer than this, with its arcs at their least costs.
    double ceiling = infinity;
    Charge charge;
  };
  struct Mark {
    int step;
    std::uint64_t prices;  ///< A bit for each, modulo 64.
  };
  using Candidate = std::tuple<double, int, int>;

  void extend(int parent, int number) {
    const Arc& arc = trip_.arcs[number];
    const Step& before = steps_[parent];
    trial_.parent = parent;
    trial_.arc = number;
    trial_.length = before.length + lengths_[number];
    trial_.size = before.size + std::abs(arc.charge.follower.constant);
    trial_.ceiling = before.ceiling;
    trial_.charge = before.charge;
    trial_.charge.add(arc.charge, 1);
    if (arc.charge.is_priced()) trial_.charge.tidy();
    if (!is_dominated(arc.head, trial_)) settle(arc.head, trial_);
  }

  static std::uint64_t prices_of(const Charge& charge) {
    std::uint64_t bits = 0;
    for (const Entry& term : charge.follower.linear) bits |= std::uint64_t{1} << (term.index % 64);
    return bits;
  }

  bool is_dominated(int node, const Step& step) const {
    const std::uint64_t others = ~prices_of(step.charge);
    int rank = 0;
    return std::any_of(settled_[node].begin(), settled_[node].end(), [&](const Mark& mark) {
      return (rank++ < always_compared || (mark.prices & others) == 0) &&
             dominates(steps_[mark.step].charge, step.charge, steps_[mark.step].size + step.size,
                       game_);
    });
  }

  void settle(int node, Step step) {
    step.ceiling = std::min(step.ceiling, step.length + high_to_[node]);
    settled_[node].push_back({count(steps_), prices_of(step.charge)});
    for (const int arc : leaving_[node]) {
      const int head = trip_.arcs[arc].head;
      const double estimate = step.length + lengths_[arc] + low_to_[head];
      if (estimate < infinity && estimate <= step.ceiling + margin_ && !visits(step, head))
        queue_.emplace(estimate, count(steps_), arc);
    }
    steps_.push_back(std::move(step));
  }

  bool visits(const Step& last, int node) const {
    for (const Step* step = &last; step->parent >= 0; step = &steps_[step->parent]) {
      if (trip_.arcs[step->arc].tail == node) return true;
    }
    return false;
  }

  Path path_to(int step) const {
    Path path;
    for (; steps_[step].parent >= 0; step = steps_[step].parent) path.push_back(steps_[step].arc);
    return path;
  }

  const Trip& trip_;
  const Game& game_;
  std::vector<double> lengths_;
  std::vector<double> low_to_;
  std::vector<double> high_to_;
  double margin_ = 0;
  std::vector<std::vector<int>> leaving_;
  std::vector<std::vector<Mark>> settled_;
  std::vector<Step> steps_;
  Step trial_;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> queue_;
};

}  // namespace

std::optional<std::vector<Path>> undominated_paths(const Trip& trip, const Game& game, int most) {
  return PathSearch(trip, game).run(most);
}

Reply reply_along(const Trip& trip, const Path& path) {
  Reply reply;
  for (const int number : path) {
    const Arc& arc = trip.arcs[number];
    if (arc.place != no_place) reply.values.push_back({arc.place, arc.amount});
    reply.charge.add(arc.charge, 1);
  }
  reply.charge.tidy();
  return reply;
}

}  // namespace stackelberg::reformulation
