#include "nlp/golden_section.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace stackelberg::nlp {

void search_golden_section(Program& program, Sample& best, double radius, Limits& limits) {
  constexpr double golden_share = 0.381966011250105;
  constexpr int most_trials = 200;
  // A minimum lies between these. An end is open until a trial on its side has failed.
  double left = -infinity;
  double right = infinity;
  double stride = radius * program.reach(0, best.point[0]);
  Sample trial;
  for (int trials = 0; trials < most_trials && !limits.reached(); ++trials) {
    const double here = best.point[0];
    if (right - left <= tolerance::spread * program.precision_unit(0, here)) return;
    const bool goes_right = right - here >= here - left;
    const double room = goes_right ? right - here : here - left;
    const double step = std::isinf(room) ? stride : golden_share * room;
    const double there =
        std::clamp(goes_right ? here + step : here - step, program.lower[0], program.upper[0]);
    trial = best;
    trial.point[0] = there;
    if (there != here) program.evaluate(trial);
    if (trial.standing < best.standing) {
      (goes_right ? left : right) = here;
      std::swap(best, trial);
      stride *= 2;
    } else {
      (goes_right ? right : left) = there;
    }
  }
}

}  // namespace stackelberg::nlp
