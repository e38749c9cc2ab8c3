#include "tree/reply_pool.hpp"

#include <algorithm>
#include <cmath>

namespace stackelberg::tree {

void ReplyPool::add(const KnownReply& reply) {
  Stored& stored = replies_.emplace_back(Stored{reply.value, {}});
  for (const auto& [loss, blockers] : reply.parts) {
    const auto [found, is_new] = numbers_.try_emplace(blockers, count(groups_));
    stored.losses.push_back({found->second, loss});
    if (!is_new) continue;
    groups_.push_back(&found->first);
    for (const int literal : blockers) groups_with_[literal].push_back(found->second);
  }
  std::stable_sort(stored.losses.begin(), stored.losses.end(),
                   [](const Entry& one, const Entry& other) { return one.value > other.value; });
}

/// Gives up once it is no more than `least`.
double ReplyPool::bound_of(const Stored& reply, double floor, double least) const {
  if (reply.value == infinity) {
    const bool is_blocked = blocked_[reply.losses.front().index] > 1 - tolerance::first_margin;
    return is_blocked ? -infinity : infinity;
  }
  double bound = reply.value;
  const double most_loss = reply.value - floor;
  for (auto part = reply.losses.begin(); bound > least && part != reply.losses.end(); ++part)
    bound -= std::min(part->value, most_loss) * std::min(1.0, blocked_[part->index]);
  return bound;
}

std::optional<StakeBound> ReplyPool::highest(const Levels& levels, double floor) {
  blocked_.assign(groups_.size(), 0);
  for (int literal = 0; literal < count(levels); ++literal) {
    if (levels[literal] == 0) continue;
    for (const int group : groups_with_[literal]) blocked_[group] += levels[literal];
  }
  const Stored* best = nullptr;
  double best_bound = floor;
  for (const Stored& reply : replies_) {
    const double bound = bound_of(reply, floor, best_bound);
    if (!(bound > best_bound)) continue;
    best = &reply;
    best_bound = bound;
  }
  if (best == nullptr) return std::nullopt;
  StakeBound bound{best->value, {}};
  for (const auto& [group, loss] : best->losses) {
    if (blocked_[group] >= 1 && loss < infinity) {
      bound.value -= loss;
      continue;
    }
    for (const int literal : *groups_[group]) bound.losses.push_back({literal, loss});
  }
  return bound;
}

}  // namespace stackelberg::tree
