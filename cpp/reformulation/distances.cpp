#include "reformulation/distances.hpp"

#include <algorithm>
#include <cmath>

#include "base/cancelling_sum.hpp"

namespace stackelberg::reformulation {

std::vector<double> arc_lengths(const Trip& trip, const Game& game, double Interval::* end) {
  std::vector<double> lengths;
  lengths.reserve(trip.arcs.size());
  for (const Arc& arc : trip.arcs)
    lengths.push_back(range_of(arc.charge.follower, game.lower, game.upper).*end);
  return lengths;
}

Distances::Distances(const Trip& trip, const std::vector<double>& lengths)
    : leaving_(trip.node_count), entering_(trip.node_count) {
  for (int number = 0; number < count(lengths); ++number) {
    const Arc& arc = trip.arcs[number];
    leaving_[arc.tail].push_back({arc.head, lengths[number]});
    entering_[arc.head].push_back({arc.tail, lengths[number]});
  }
}

bool Distances::has_negative_cycle() const {
  std::vector<double> distances(leaving_.size());
  return !settle(distances, leaving_);
}

std::vector<double> Distances::spread(int node, const Neighbours& neighbours) {
  std::vector<double> distances(neighbours.size(), infinity);
  distances[node] = 0;
  settle(distances, neighbours);
  return distances;
}

bool Distances::settle(std::vector<double>& distances, const Neighbours& neighbours) {
  std::vector<int> current;
  std::vector<int> next;
  std::vector<char> is_waiting(distances.size());
  const auto wake = [&](int node) {
    if (is_waiting[node] == 0) next.push_back(node);
    is_waiting[node] = 1;
  };
  for (int node = 0; node < count(distances); ++node) {
    if (distances[node] < infinity) wake(node);
  }
  for (int pass = 0; pass <= count(distances) && !next.empty(); ++pass) {
    current.swap(next);
    next.clear();
    for (const int node : current) {
      is_waiting[node] = 0;
      for (const auto& [neighbour, length] : neighbours[node]) {
        if (distances[node] + length >= distances[neighbour]) continue;
        distances[neighbour] = distances[node] + length;
        wake(neighbour);
      }
    }
  }
  return next.empty();
}

std::vector<double> headroom(const Trip& trip, const Game& game) {
  const std::vector<double> least = arc_lengths(trip, game, &Interval::lower);
  const Distances low(trip, least);
  const Distances high(trip, arc_lengths(trip, game, &Interval::upper));
  const std::vector<double> low_from = low.from(trip.origin);
  const std::vector<double> low_to = low.to(trip.destination);
  const std::vector<double> high_from = high.from(trip.origin);
  const std::vector<double> high_to = high.to(trip.destination);
  // A distance may be what is left of far greater lengths, if some are negative.
  const double hidden = -std::min(0.0, *std::min_element(least.begin(), least.end()));
  std::vector<double> rooms(least.size(), -1);
  for (int number = 0; number < count(least); ++number) {
    const Arc& arc = trip.arcs[number];
    const double before = low_from[arc.tail];
    const double after = low_to[arc.head];
    if (std::isinf(before + after)) continue;
    const auto room = [&](double detour, double first, double last) {
      CancellingSum sum;
      for (const double term : {hidden, -hidden, detour, -first, -least[number], -last})
        sum.add(term);
      return sum.value();
    };
    double& most = rooms[number];
    most = std::min({room(high_from[trip.destination], before, after),
                     room(high_from[arc.head], before, 0), room(high_to[arc.tail], 0, after)});
    if (most > 0 && arc.charge.is_priced())
      most = std::min(most, room(high.from(arc.tail)[arc.head], 0, 0));
  }
  return rooms;
}

Interval range_on_arc(const Game& game, int price, double slope, double headroom) {
  Interval range{game.lower[price], game.upper[price]};
  if (slope > 0) range.upper = std::min(range.upper, range.lower + headroom / slope);
  if (slope < 0) range.lower = std::max(range.lower, range.upper + headroom / slope);
  return range;
}

}  // namespace stackelberg::reformulation
