// When a solve must stop, and how it tells its caller how far it has come.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <thread>

#include "base/tolerances.hpp"

namespace stackelberg {

/// Why a method ended before it was done. `work` is a cap on vertices or iterations.
enum class Stop : std::uint8_t { none, time, interrupt, memory, work };

/// Costs are the leader's, minimised.
struct Progress {
  std::int64_t work = 0;  ///< Nodes, vertices or iterations so far.
  double best = infinity;
  double bound = -infinity;
};

/// Shared by all threads of one solve, and by the solves nested in it.
class Limits {
 public:
  /// Called about 20 times a second, on the thread that made the limits. True interrupts.
  using Observer = std::function<bool(const Progress&)>;

  explicit Limits(double seconds = infinity, Observer observer = {});

  /// Costs one reading of the clock. Once true, it stays true.
  bool reached();
  /// The first reason given stands.
  void stop(Stop reason);
  Stop reason() const { return reason_; }
  double elapsed() const;

  /// Sets what the observer sees next. Only the outermost method reports.
  void report(const Progress& progress);

  /// Once the outermost method holds a plan, it stops early by the longest time given here, so that
  /// the plan can be checked. It keeps at least half of its own time.
  void keep_for_check(double seconds);
  /// Reporting a finite cost says the same.
  void note_plan() { has_plan_ = true; }

 private:
  void observe(double now);

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double seconds_;
  Observer observer_;
  std::thread::id owner_ = std::this_thread::get_id();
  double last_observed_ = 0;
  std::atomic<double> kept_{0};
  std::atomic<bool> has_plan_{false};
  std::atomic<Stop> reason_{Stop::none};
  std::atomic<std::int64_t> work_{0};
  std::atomic<double> best_{infinity};
  std::atomic<double> bound_{-infinity};
};

}  // namespace stackelberg
