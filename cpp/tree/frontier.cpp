#include "tree/frontier.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

namespace stackelberg::tree {
namespace {

/// Among equal bounds the deeper node goes first, as it is nearer an equilibrium.
bool goes_after(const Node& one, const Node& other) {
  if (one.bound != other.bound) return one.bound > other.bound;
  if (one.delay != other.delay) return one.delay > other.delay;
  return one.decisions.size() < other.decisions.size();
}

}  // namespace

void Frontier::clear() {
  heap_.clear();
  taken_bounds_.clear();
  bytes_ = 0;
  is_hungry_ = false;
}

void Frontier::push(Node node) {
  const std::lock_guard lock(mutex_);
  bytes_ += node.bytes();
  heap_.push_back(std::move(node));
  std::push_heap(heap_.begin(), heap_.end(), goes_after);
  is_hungry_ = false;
  changed_.notify_one();
}

std::optional<Node> Frontier::take(Limits& limits) {
  while (!limits.reached()) {
    std::unique_lock lock(mutex_);
    if (!heap_.empty()) {
      std::pop_heap(heap_.begin(), heap_.end(), goes_after);
      Node node = std::move(heap_.back());
      heap_.pop_back();
      bytes_ -= node.bytes();
      taken_bounds_.insert(node.bound);
      return node;
    }
    if (taken_bounds_.empty()) break;
    is_hungry_ = true;
    changed_.wait_for(lock, std::chrono::milliseconds(10));
  }
  return std::nullopt;
}

void Frontier::finish(double bound) {
  const std::lock_guard lock(mutex_);
  taken_bounds_.erase(taken_bounds_.find(bound));
  if (taken_bounds_.empty()) changed_.notify_all();
}

void Frontier::release_heap() {
  const std::lock_guard lock(mutex_);
  if (!heap_.empty()) heap_.erase(heap_.begin() + 1, heap_.end());
}

double Frontier::bound() const {
  const std::lock_guard lock(mutex_);
  return std::min(heap_.empty() ? infinity : heap_.front().bound,
                  taken_bounds_.empty() ? infinity : *taken_bounds_.begin());
}

}  // namespace stackelberg::tree
