// The open nodes, lowest bound first, shared by the threads of one search.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <set>
#include <vector>

#include "base/limits.hpp"
#include "tree/node.hpp"

namespace stackelberg::tree {

class Frontier {
 public:
  void clear();
  void push(Node node);
  /// Waits while other threads may yet add a node. Nothing is left, or a limit has been reached,
  /// when it returns none. The node stays open until `finish` is called with its bound.
  std::optional<Node> take(Limits& limits);
  void finish(double bound);
  /// Frees the memory of the waiting nodes, and keeps only their bound. The search must stop.
  void release_heap();

  /// Some thread is waiting for work.
  bool is_hungry() const { return is_hungry_; }
  std::size_t bytes() const { return bytes_; }
  /// The lowest bound of an open node.
  double bound() const;

 private:
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Node> heap_;
  std::multiset<double> taken_bounds_;
  std::atomic<std::size_t> bytes_{0};
  std::atomic<bool> is_hungry_{false};
};

}  // namespace stackelberg::tree
