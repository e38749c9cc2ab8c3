#include "base/limits.hpp"

#include <algorithm>
#include <utility>

#include "base/memory.hpp"

namespace stackelberg {
namespace {
constexpr double seconds_between_observations = 0.05;
}

Limits::Limits(double seconds, Observer observer)
    : seconds_(seconds), observer_(std::move(observer)) {
  prepare_to_throw();
}

bool Limits::reached() {
  if (reason_ != Stop::none) return true;
  const double now = elapsed();
  if (now >= seconds_ - (has_plan_ ? kept_.load() : 0)) stop(Stop::time);
  if (observer_ && std::this_thread::get_id() == owner_) observe(now);
  return reason_ != Stop::none;
}

void Limits::stop(Stop reason) {
  Stop running = Stop::none;
  reason_.compare_exchange_strong(running, reason);
}

double Limits::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Limits::report(const Progress& progress) {
  work_ = progress.work;
  best_ = progress.best;
  bound_ = progress.bound;
  if (progress.best < infinity) note_plan();
}

void Limits::keep_for_check(double seconds) {
  const double wanted = std::min(seconds, seconds_ / 2);
  double known = kept_;
  while (wanted > known && !kept_.compare_exchange_weak(known, wanted)) {
  }
}

void Limits::observe(double now) {
  if (now - last_observed_ < seconds_between_observations) return;
  last_observed_ = now;
  if (observer_({work_, best_, bound_})) stop(Stop::interrupt);
}

}  // namespace stackelberg
