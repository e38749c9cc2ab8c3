#include "nlp/newton.hpp"

#include <algorithm>
#include <cmath>

namespace stackelberg::nlp {
namespace {

constexpr int most_full_steps = 60;
/// Newton's step is stretched only by factors between these.
constexpr double least_stretch = 1.5;
constexpr double greatest_stretch = 8;

class Newton {
 public:
  Newton(TapeProgram& program, double start)
      : program_(program),
        here_(spot_at(program, start)),
        low_(program.lower[0]),
        high_(program.upper[0]) {}

  std::optional<Spot> run() {
    for (int step = 0; step < most_full_steps && here_.cost < infinity; ++step) {
      if (!measure()) break;
      const double end = curve_.slope > 0 ? program_.lower[0] : program_.upper[0];
      if (curve_.slope != 0 && here_.place == end) return minimum(0);
      const double move = choose_move();
      const double size = std::abs(move) / unit();
      const bool is_bowl = curve_.curvature > 0;
      const bool has_moved = size > tolerance::no_step && advance(move);
      if (has_moved && size > tolerance::step) continue;
      if (is_bowl && size <= tolerance::noisy_step && holds_probe())
        return minimum(curve_.curvature);
      if (!has_moved) break;
    }
    return std::nullopt;
  }

 private:
  double unit() const { return program_.precision_unit(0, here_.place); }
  double reach() const { return program_.reach(0, here_.place); }

  /// Call right after evaluating here. False if the cost is not smooth.
  bool measure() {
    curve_ = program_.functions().curve(0);
    if (curve_.slope != 0) (curve_.slope > 0 ? high_ : low_) = here_.place;
    return std::isfinite(curve_.slope + curve_.curvature) && !program_.functions().is_near_kink();
  }

  // Where the cost is like |x|^p, Newton's step is -x / (p - 1), so two of them tell how far to
  // stretch it. That leaps into a flat minimum, and away from a pole, where the steps grow.
  double choose_move() {
    const bool is_bowl = curve_.curvature > 0;
    const double plain = is_bowl ? -curve_.slope / curve_.curvature : 0;
    const double stretch = (here_.place - last_place_) / (last_plain_ - plain);
    const bool goes_on = plain * last_plain_ > 0;
    last_place_ = here_.place;
    last_plain_ = plain;
    if (!is_bowl) return curve_.slope == 0 ? 0 : std::copysign(reach() / 10, -curve_.slope);
    if (!goes_on || (stretch >= 0 && stretch < least_stretch)) return plain;
    return plain * (stretch < 0 ? greatest_stretch : std::min(stretch, greatest_stretch));
  }

  /// Moves that far, or less, to a cost that is no higher. False if it stays.
  bool advance(double move) {
    double& end = move > 0 ? high_ : low_;
    const bool is_bound = end == (move > 0 ? program_.upper[0] : program_.lower[0]);
    double place = here_.place + std::clamp(move, -reach(), reach());
    if (move > 0 ? place >= end : place <= end) place = is_bound ? end : (here_.place + end) / 2;
    const double allowed = here_.cost + tolerance::evaluation * here_.magnitude;
    while (true) {
      if (const Spot trial = spot_at(program_, place); trial.cost <= allowed) {
        here_ = trial;
        return true;
      }
      end = place;
      if (std::abs(place - here_.place) <= tolerance::noisy_step * unit()) return false;
      place = (here_.place + place) / 2;
    }
  }

  /// Beside a pole all steps are short. At a minimum, a much longer one downhill gains nothing.
  bool holds_probe() {
    const double place = here_.place - std::copysign(tolerance::probe * unit(), curve_.slope);
    const Spot probe = spot_at(program_, std::clamp(place, program_.lower[0], program_.upper[0]));
    return probe.cost >= here_.cost - tolerance::level * here_.magnitude;
  }

  /// At a bound the curvature must not count: at the foot of a square root it is vast.
  Spot minimum(double curvature) {
    here_.cost_scale = (std::abs(curve_.slope) + curvature * reach()) * reach();
    return here_;
  }

  TapeProgram& program_;
  Spot here_;
  Curve curve_;
  double low_;  ///< A minimum lies between these.
  double high_;
  double last_place_ = 0;
  double last_plain_ = 0;
};

}  // namespace

Spot spot_at(TapeProgram& program, double place) {
  Functions& functions = program.functions();
  functions.move_to(&place);
  const double cost = functions.free_part(0);
  return {place, std::isfinite(cost) ? cost : infinity, functions.magnitude(0)};
}

std::optional<Spot> descend_by_newton(TapeProgram& program, double start) {
  return Newton(program, start).run();
}

}  // namespace stackelberg::nlp
