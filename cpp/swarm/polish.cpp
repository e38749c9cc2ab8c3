#include "swarm/polish.hpp"

#include <algorithm>
#include <utility>

#include "nlp/evolution.hpp"
#include "nlp/sqp.hpp"
#include "swarm/crew.hpp"
#include "swarm/region.hpp"
#include "swarm/stationary_face.hpp"

namespace stackelberg::swarm {
namespace {

constexpr int most_integer_moves = 1000;

/// Lets the leader choose every variable, with the followers' tight constraints held tight. Where
/// those settle the reply, as a linear follower's do, this finds the best point of the face.
void try_face(heuristics::Fitness& fitness, nlp::Sample& sample) {
  const Problem& problem = fitness.problem();
  if (!is_small(problem) || !sample.is_defined) return;
  nlp::TapeProgram face = region_program(problem);
  nlp::Minimum minimum;
  nlp::Sample& whole = minimum.sample;
  face.gather(sample.context, whole.point);
  face.evaluate(whole);
  hold_tight_constraints(problem, whole, face);
  face.clip(whole.point);
  face.evaluate(whole);
  nlp::Sqp().minimise(face, minimum, fitness.limits());
  if (minimum.is_unbounded || !whole.is_defined) return;
  nlp::Sample trial;
  fitness.place(Point(whole.point.begin(), whole.point.end()), trial);
  fitness.evaluate(trial);
  if (trial.standing < sample.standing) sample = std::move(trial);
}

void descend(heuristics::Fitness& fitness, nlp::Sample& sample, bool is_persistent,
             ThreadPool& pool) {
  if (count(fitness.integers()) == fitness.size() || !is_small(fitness.problem())) return;
  fitness.pin_integers(fitness, sample);
  try_face(fitness, sample);
  nlp::Minimum minimum;
  minimum.sample = sample;
  fitness.repairs = false;
  nlp::Sqp().minimise(fitness, minimum, fitness.limits());
  fitness.repairs = true;
  if (minimum.sample.standing < sample.standing && !minimum.is_unbounded) sample = minimum.sample;
  if (is_persistent && !minimum.is_converged) {
    Crew crew(fitness, pool);
    nlp::evolve(crew, sample, 1e-2, fitness.random, fitness.limits());
    try_face(fitness, sample);
  }
  fitness.free_integers();
}

/// Tries each integer variable one up and one down, alone and against the next few.
bool step_integers(heuristics::Fitness& fitness, nlp::Sample& sample, bool is_persistent,
                   ThreadPool& pool) {
  const std::vector<int>& integers = fitness.integers();
  const int partners = std::min(count(integers), 20);
  bool has_gained = false;
  for (int first = 0; first < count(integers); ++first) {
    for (int offset = 0; offset < partners && !fitness.limits().reached(); ++offset) {
      for (const double step : {1.0, -1.0}) {
        nlp::Sample trial = sample;
        trial.point[integers[first]] += step;
        if (offset > 0) trial.point[integers[(first + offset) % count(integers)]] -= step;
        fitness.clip(trial.point);
        if (trial.point == sample.point) continue;
        fitness.evaluate(trial);
        if (offset == 0 && is_persistent) descend(fitness, trial, false, pool);
        nlp::Standing raised = trial.standing;
        raised.cost += tolerance::improvement * trial.magnitude;
        if (!(raised < sample.standing)) continue;
        sample = std::move(trial);
        has_gained = true;
      }
    }
  }
  return has_gained;
}

}  // namespace

void polish(heuristics::Fitness& fitness, nlp::Sample& sample, const Point* guide,
            bool is_persistent, ThreadPool& pool) {
  fitness.confirms(sample, Effort::thorough, guide);
  for (const Effort effort : {Effort::quick, Effort::thorough}) {
    nlp::Sample trial = sample;
    fitness.look(effort, guide);
    for (int move = 0; move <= most_integer_moves; ++move) {
      descend(fitness, trial, is_persistent, pool);
      if (!step_integers(fitness, trial, is_persistent, pool)) break;
    }
    const bool holds = fitness.confirms(trial, Effort::thorough, guide);
    if (trial.standing < sample.standing) sample = std::move(trial);
    if (holds || !is_persistent) return;
  }
}

}  // namespace stackelberg::swarm
