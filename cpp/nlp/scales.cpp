#include "nlp/scales.hpp"

#include <cmath>
#include <utility>

namespace stackelberg::nlp {
namespace {

constexpr int decades = 8;  ///< On either side of 1.
constexpr int steps_per_decade = 2;
constexpr double offset = 0.3;  ///< Round numbers are where a model's terms vanish.
constexpr int bisections = 12;
constexpr int most_axes = 10;

class Scan {
 public:
  Scan(Program& program, Sample& best, Limits& limits)
      : program_(program), best_(best), limits_(limits), start_(best) {}

  /// Moves `size` variables, from `first` on.
  void along(int first, int size, double sign) {
    Vector origin = Vector::Zero(program_.size());
    program_.clip(origin);
    Vector last;
    bool was_level = false;
    for (int step = -decades * steps_per_decade; step <= decades * steps_per_decade; ++step) {
      const double distance = std::pow(10.0, (step + offset) / steps_per_decade);
      Vector point = start_.point;
      point.segment(first, size) = origin.segment(first, size).array() + sign * distance;
      program_.clip(point);
      const bool has_last = last.size() > 0;
      if (has_last && point == last) return;
      const bool is_level = visit(point);
      if (has_last && is_level && !was_level) find_edge(point, last);
      if (has_last && was_level && !is_level) find_edge(last, point);
      last = std::move(point);
      was_level = is_level;
    }
  }

 private:
  /// True if the point is level with the start.
  bool visit(const Vector& point) {
    if (limits_.reached()) return false;
    trial_.point = point;
    trial_.context = start_.context;
    program_.evaluate(trial_);
    const double noise = tolerance::level * std::max(start_.magnitude, trial_.magnitude);
    Standing raised = trial_.standing;
    raised.cost += noise;
    if (raised < best_.standing) best_ = trial_;
    return trial_.standing.is_feasible() &&
           std::abs(trial_.standing.cost - start_.standing.cost) <= noise;
  }

  void find_edge(Vector level, Vector other) {
    for (int step = 0; step < bisections; ++step) {
      const Vector middle = (level + other) / 2;
      (visit(middle) ? level : other) = middle;
    }
  }

  Program& program_;
  Sample& best_;
  Limits& limits_;
  const Sample start_;
  Sample trial_;
};

}  // namespace

bool scan_scales(Program& program, Sample& best, Limits& limits) {
  const Standing before = best.standing;
  const int size = program.size();
  Scan scan(program, best, limits);
  for (const double sign : {1.0, -1.0}) {
    for (int axis = 0; axis < size && size <= most_axes; ++axis) scan.along(axis, 1, sign);
    if (size > 1) scan.along(0, size, sign);
  }
  return best.standing < before;
}

}  // namespace stackelberg::nlp
