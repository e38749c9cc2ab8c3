#include "base/limits.hpp"

#include <utility>

namespace stackelberg {
namespace {
constexpr double seconds_between_observations = 0.05;
}

Limits::Limits(double seconds, Observer observer)
    : seconds_(seconds), observer_(std::move(observer)) {}

bool Limits::reached() {
  if (reason_ != Stop::none) return true;
  const double now = elapsed();
  if (now >= seconds_) stop(Stop::time);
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
}

void Limits::observe(double now) {
  if (now - last_observed_ < seconds_between_observations) return;
  last_observed_ = now;
  if (observer_({work_, best_, bound_})) stop(Stop::interrupt);
}

}  // namespace stackelberg
