#include "reformulation/cycles.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "lp/simplex.hpp"
#include "reformulation/network.hpp"

namespace stackelberg::reformulation {
namespace {

constexpr std::int64_t most_arc_visits = 50'000'000;

/// An arc, in a direction in which a cycle may use it.
struct Passage {
  int from;
  int to;
  double gain;
};

Passage passage_of(const GatedProgram& gated, const FlowArc& arc, int quantity, double sign) {
  const Interval cost = quantity < gated.column_count() ? gated.costs[quantity] : Interval{};
  return sign > 0 ? Passage{arc.tail, arc.head, -cost.lower / arc.flow}
                  : Passage{arc.head, arc.tail, cost.upper / arc.flow};
}

/// The quantities of a flow that is feasible with every gate closed, or nothing.
Point flow_when_closed(const GatedProgram& gated, Limits& limits) {
  const std::vector<Interval> closed = gated.ranges(false);
  lp::Simplex simplex(gated.program);
  for (int quantity = 0; quantity < count(closed); ++quantity)
    simplex.set_bounds(quantity, closed[quantity].lower, closed[quantity].upper);
  if (simplex.solve(limits) != lp::Status::optimal) return {};
  Point flow(closed.size());
  for (int quantity = 0; quantity < count(flow); ++quantity)
    flow[quantity] = simplex.value(quantity);
  return flow;
}

/// Bounds on the gain of a simple cycle through a given passage.
class CycleBounds {
 public:
  CycleBounds(std::vector<Passage> passages, int nodes)
      : passages_(std::move(passages)), leaving_(nodes), entering_(nodes) {
    const Passage* best = nullptr;
    for (const Passage& passage : passages_) {
      if (passage.from == passage.to) continue;
      leaving_[passage.from] = std::max(leaving_[passage.from], passage.gain);
      entering_[passage.to] = std::max(entering_[passage.to], passage.gain);
      if (best == nullptr || passage.gain > best->gain) best = &passage;
    }
    all_leaving_ = std::accumulate(leaving_.begin(), leaving_.end(), 0.0);
    all_entering_ = std::accumulate(entering_.begin(), entering_.end(), 0.0);
    has_hub_ = is_hub(nodes - 1) || (best != nullptr && is_hub(best->from));
  }

  double through(const Passage& passage) const {
    if (passage.from == passage.to) return passage.gain;
    if (std::isinf(all_leaving_)) return infinity;
    double rest =
        std::min(all_leaving_ - leaving_[passage.from], all_entering_ - entering_[passage.to]);
    if (has_hub_) rest = std::min(rest, from_hub_[passage.from] + to_hub_[passage.to]);
    return rest == -infinity ? 0 : passage.gain + rest;
  }

 private:
  /// Whether every cycle that gains goes through this node.
  bool is_hub(int hub) {
    std::vector<double> anywhere(leaving_.size());
    from_hub_.assign(leaving_.size(), -infinity);
    from_hub_[hub] = 0;
    to_hub_ = from_hub_;
    return lengthen(anywhere, hub, true) && lengthen(from_hub_, hub, true) &&
           lengthen(to_hub_, hub, false);
  }

  /// Bellman and Ford's method, on walks that do not return to the hub. False if they never end.
  bool lengthen(std::vector<double>& gains, int hub, bool is_forward) const {
    const auto most_passes =
        std::min<std::int64_t>(count(gains) + 1, most_arc_visits / (1 + count(passages_)));
    for (int pass = 0; pass < most_passes; ++pass) {
      bool has_changed = false;
      for (const auto& [from, to, gain] : passages_) {
        const int end = is_forward ? to : from;
        const double longer = gains[is_forward ? from : to] + gain;
        if (end == hub || !(longer - tolerance::evaluation * std::abs(longer) > gains[end]))
          continue;
        gains[end] = longer;
        has_changed = true;
      }
      if (!has_changed) return true;
    }
    return false;
  }

  std::vector<Passage> passages_;
  std::vector<double> leaving_;  ///< By node: the best gain on leaving it, or zero.
  std::vector<double> entering_;
  double all_leaving_ = 0;
  double all_entering_ = 0;
  bool has_hub_ = false;
  std::vector<double> from_hub_;
  std::vector<double> to_hub_;
};

}  // namespace

std::optional<CycleGains> cycle_gains(const GatedProgram& gated, Limits& limits) {
  const auto arcs = flow_arcs(gated);
  if (!arcs) return std::nullopt;
  const Point base = flow_when_closed(gated, limits);
  const std::vector<Interval> open = gated.ranges(true);
  std::vector<Passage> passages;
  for (int quantity = 0; quantity < count(open); ++quantity) {
    const auto [lower, upper] = open[quantity];
    if (lower >= upper) continue;
    const FlowArc& arc = (*arcs)[quantity];
    if (base.empty() || base[quantity] < upper)
      passages.push_back(passage_of(gated, arc, quantity, 1));
    if (base.empty() || base[quantity] > lower)
      passages.push_back(passage_of(gated, arc, quantity, -1));
  }
  const CycleBounds bounds(std::move(passages), count(gated.program.rows) + 1);
  CycleGains gains{{}, !base.empty()};
  for (const Gate& gate : gated.gates) {
    const FlowArc& arc = (*arcs)[gate.quantity];
    const double gain = bounds.through(passage_of(gated, arc, gate.quantity, gate.sign));
    gains.by_gate.push_back(std::max(0.0, gain * arc.flow));
  }
  return gains;
}

}  // namespace stackelberg::reformulation
