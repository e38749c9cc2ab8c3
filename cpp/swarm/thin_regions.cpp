#include "swarm/thin_regions.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "swarm/region.hpp"
#include "swarm/stationary_face.hpp"

namespace stackelberg::swarm {
namespace {

constexpr int most_face_variables = 40;
/// A particle tries this many faces, divided by the number of variables.
constexpr int face_budget = 12;

/// A point's decision with the followers' reply, whatever the leader's rows make of that.
Point with_reply(heuristics::Fitness& fitness, const Point& point) {
  nlp::Sample sample;
  fitness.place(point, sample);
  fitness.look(Effort::quick, nullptr);
  fitness.repair(sample.point);
  fitness.Anticipation::evaluate(sample);
  return std::move(sample.context);
}

bool promises_gain(const Problem& problem, const Point& point, const nlp::Sample& best) {
  if (!best.standing.is_feasible()) return true;
  const double gain = cost_at(problem, 0, best.context) - cost_at(problem, 0, point);
  return gain > tolerance::regret * best.magnitude;
}

}  // namespace

bool may_have_thin_region(const Problem& problem) {
  if (!is_small(problem) || problem.variable_count() > most_face_variables) return false;
  const std::vector<int> own = distinct(problem.leader().variables);
  return std::any_of(problem.leader().rows.begin(), problem.leader().rows.end(), [&](int row) {
    const std::vector<int> present = variables_in(problem.tape, row_formula(problem, row));
    return !std::includes(own.begin(), own.end(), present.begin(), present.end());
  });
}

void try_stationary_face(heuristics::Fitness& fitness, const Point& start, nlp::Sample& best) {
  const auto found = minimise_on_stationary_face(fitness.problem(), start, fitness.limits());
  if (!found || !promises_gain(fitness.problem(), *found, best)) return;
  nlp::Sample sample;
  fitness.place(*found, sample);
  fitness.confirms(sample, Effort::thorough, nullptr);
  if (sample.standing < best.standing) best = std::move(sample);
}

void try_random_faces(heuristics::Fitness& fitness, const Seeding& seeding, nlp::Sample& best) {
  const int faces = std::max(1, face_budget / fitness.problem().variable_count());
  for (int face = 0; face < faces && !fitness.limits().reached(); ++face) {
    Random& random = fitness.random;
    const Point start = random.below(2) == 0 ? seeding.uniform(random) : seeding.anywhere(random);
    try_stationary_face(fitness, with_reply(fitness, start), best);
  }
}

}  // namespace stackelberg::swarm
