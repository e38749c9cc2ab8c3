#include "nlp/sampling.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/sparse.hpp"

namespace stackelberg::nlp {
namespace {

bool is_wide(const Program& program, int variable, double centre) {
  return program.upper[variable] - program.lower[variable] > 1000 * program.reach(variable, centre);
}

}  // namespace

double quantile(const Program& program, int variable, double centre, double share) {
  const double lower = program.lower[variable];
  const double upper = program.upper[variable];
  if (!is_wide(program, variable, centre)) {
    return std::clamp(lower + (upper - lower) * (1.06 * share - 0.03), lower, upper);
  }
  const double offset = program.reach(variable, centre) / 100 * std::sinh(8 * (2 * share - 1));
  const double value = centre + offset;
  return std::clamp(value < lower || value > upper ? centre - offset : value, lower, upper);
}

double sampled_width(const Program& program, int variable, double centre) {
  const double width = program.upper[variable] - program.lower[variable];
  return width > 0 && !is_wide(program, variable, centre) ? width : program.reach(variable, centre);
}

void draw_latin_hypercube(const Program& program, const Vector& centre, Random& random,
                          std::vector<int>& order, std::vector<Sample>& samples) {
  const int size = count(samples);
  for (Sample& sample : samples) sample.point.resize(program.size());
  for (int variable = 0; variable < program.size(); ++variable) {
    for (int index = 0; index < size; ++index) {
      std::swap(order[index], order[index + random.below(size - index)]);
      const double share = (order[index] + random.uniform()) / size;
      samples[index].point[variable] = quantile(program, variable, centre[variable], share);
    }
  }
}

}  // namespace stackelberg::nlp
