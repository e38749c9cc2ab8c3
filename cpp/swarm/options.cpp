#include "swarm/options.hpp"

#include <algorithm>
#include <cmath>

namespace stackelberg::swarm {
namespace {

void fill(double& value, double fallback) { value = std::isnan(value) ? fallback : value; }
void fill(int& value, int fallback) { value = value == 0 ? fallback : value; }

}  // namespace

Settings::Settings(const Options& options, const Problem& problem) : Options(options) {
  const std::vector<int>& own = problem.leader().variables;
  const auto size = static_cast<int>(std::count_if(own.begin(), own.end(), [&](int variable) {
    return problem.lower[variable] < problem.upper[variable];
  }));
  const bool has_middle = count(problem.players) > 1 + count(problem.leader().followers);

  fill(velocity_max, -velocity_min);
  if (published) fill(velocity_max, 1);
  fill(velocity_min, -velocity_max);
  fill(inertia_max, published ? 0.5 : 0.8);
  fill(inertia_min, std::min(inertia_max, published ? 0.01 : 0.3));
  inertia_max = std::max(inertia_max, inertia_min);
  fill(cognitive, published ? 2 : 1.6);
  fill(social, published ? 2 : 1.6);
  fill(anchored_share, std::clamp((size - 4) / 40.0, published ? 0 : 0.1, 0.5));

  if (size == 0) particles = iterations = 1;
  fill(particles, published ? 30 : std::min(has_middle ? 12 + 4 * size : 24 + 3 * size, 60));
  const int usual_epoch = std::min(has_middle ? 10 + 5 * size : 20 + 6 * size, 100);
  may_end_early = iterations == 0;
  fill(iterations, published ? 100 : (has_middle ? 3 : 6) * usual_epoch);
  const int epochs = published ? 1 : std::max(1, iterations / usual_epoch);
  epoch = 1 + (iterations - 1) / epochs;
}

}  // namespace stackelberg::swarm
