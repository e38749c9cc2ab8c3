#include "swarm/swarm.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <new>
#include <optional>
#include <utility>

#include "base/thread_pool.hpp"
#include "heuristics/face_walk.hpp"
#include "nlp/scales.hpp"
#include "reformulation/big_m.hpp"
#include "swarm/champion.hpp"
#include "swarm/flock.hpp"
#include "swarm/linear_remainder.hpp"
#include "swarm/polish.hpp"
#include "swarm/seeding.hpp"
#include "swarm/thin_regions.hpp"

namespace stackelberg::swarm {
namespace {

constexpr double default_velocity = 0.3;  ///< As a share of a variable's range.
constexpr int polished_particles = 8;
constexpr int persistent_polishes = 2;
constexpr double distinct_distance = 0.05;  ///< As a share of some variable's range.
constexpr double polished_distance = 0.02;  ///< Likewise: a walk over faces covers this much.
/// An exhaustive search for a reply takes about as long as this many thorough ones.
constexpr double looks_in_a_check = 8;

class Swarm {
 public:
  Swarm(const Problem& problem, const Options& options, Limits& limits)
      : settings_(options, problem),
        limits_(limits),
        random_(options.seed),
        pool_(std::min(settings_.threads, settings_.particles), limits),
        seeding_(options.seeding != nullptr ? *options.seeding : problem, random_, pool_, limits),
        examiner_(problem, limits),
        champion_(problem) {}

  SwarmOutcome run() {
    try {
      search();
    } catch (const std::bad_alloc&) {
      limits_.stop(Stop::memory);
      particles_.clear();
    }
    return conclude();
  }

 private:
  void search() {
    prepare();
    while (iteration_ < settings_.iterations && !limits_.reached()) {
      const int steps = std::min(settings_.epoch, settings_.iterations - iteration_);
      scatter();
      for (int step = 0; step < steps && !limits_.reached(); ++step) {
        fly(settings_.inertia(step, steps));
        record();
      }
      if (!settings_.published && !face_ && iteration_ == steps) try_other_scales();
      if (!settings_.published && !face_) try_thin_regions();
      if (!settings_.published) polish_best_particles();
      check_leading_particles();
      champion_.close_epoch(leading().best);
      if (settings_.may_end_early && champion_.is_confirmed()) break;
    }
    champion_.take_final_look(examiner_, !settings_.published && !face_, pool_);
  }

  void prepare();
  void take_first_look();
  void look_at_start();
  void hatch();
  void scatter();
  void fly(double inertia);
  void choose_attractors();
  void correct_particles_ahead_of(const nlp::Sample& corrected);
  void warn_of(const nlp::Sample& corrected);
  void try_other_scales();
  void try_thin_regions();
  void polish_best_particles();
  void check_leading_particles();
  void record();
  SwarmOutcome conclude();

  /// `first` is one more job, which starts before the particles'.
  void for_each_particle(const Job& job, const std::function<void()>& first = [] {}) {
    const int particles = particles_.empty() ? settings_.particles : count(particles_);
    pool_.for_each(1 + particles, [&](int index) { index == 0 ? first() : job(index - 1); });
  }
  Particle& leading() { return leading_particle(particles_); }

  const Settings settings_;
  Limits& limits_;
  Random random_;
  ThreadPool pool_;
  Seeding seeding_;
  heuristics::Fitness examiner_;  ///< Takes the second looks.
  Champion champion_;
  // Only for linear problems, and not under the published rules.
  std::optional<heuristics::Face> face_;  ///< Each polish takes a copy.
  std::optional<Screen> screen_;
  nlp::Vector widths_;
  VelocityLimits velocities_;
  Flock particles_;
  std::vector<nlp::Vector> attractors_;
  Point rival_;  ///< The last reply that a quick look missed.
  int iteration_ = 0;
  std::vector<Milestone> history_;
};

void Swarm::prepare() {
  widths_.resize(examiner_.size());
  for (int index = 0; index < widths_.size(); ++index) {
    widths_[index] = seeding_.width(examiner_.variables()[index]);
  }
  for (const int index : examiner_.integers()) widths_[index] = std::max(widths_[index], 4.0);
  velocities_ = {-default_velocity * widths_, default_velocity * widths_};
  if (!std::isnan(settings_.velocity_max)) {
    velocities_.lower.setConstant(settings_.velocity_min);
    velocities_.upper.setConstant(settings_.velocity_max);
  }
  // One evaluation before copying settles the parts of replies that no decision changes.
  examiner_.random = random_.split();
  examiner_.repairs = !settings_.published;
  take_first_look();
  look_at_start();
  if (!settings_.published && examiner_.problem().is_linear()) {
    face_.emplace(examiner_.problem(), limits_);
    nlp::Vector near = (face_->is_certain() ? polished_distance : 0) * widths_;
    for (const int index : examiner_.integers()) near[index] = 0;
    screen_.emplace(examiner_.problem(), examiner_.variables(), std::move(near));
  }
  hatch();
}

/// It also shows how long the check of the result will take.
void Swarm::take_first_look() {
  nlp::Sample first;
  examiner_.place(seeding_.favourite(), first);
  const double start = limits_.elapsed();
  examiner_.confirms(first, Effort::thorough, nullptr);
  if (!settings_.published) champion_.offer(first);
  if (!settings_.is_outermost) return;
  const double looks = examiner_.last_reply().is_proved ? 1 : looks_in_a_check;
  limits_.keep_for_check(looks * (limits_.elapsed() - start));
  if (champion_.cost() < infinity) limits_.note_plan();
}

void Swarm::look_at_start() {
  if (settings_.start.empty()) return;
  nlp::Sample given;
  examiner_.place(settings_.start, given);
  examiner_.confirms(given, Effort::thorough, &settings_.start);
  champion_.offer(given);
}

/// Each particle is built by the thread that will mostly fly it.
void Swarm::hatch() {
  const std::vector<Random> streams = random_.split(settings_.particles);
  std::vector<std::optional<Particle>> hatched(streams.size());
  for_each_particle([&](int index) {
    if (index > 0 && limits_.reached()) return;
    hatched[index].emplace(examiner_, streams[index], settings_, velocities_);
  });
  for (std::optional<Particle>& particle : hatched) {
    if (particle) particles_.push_back(std::move(*particle));
  }
}

void Swarm::scatter() {
  const bool has_landmarks = iteration_ == 0 && !settings_.published;
  const bool has_start = iteration_ == 0 && !settings_.start.empty();
  for_each_particle([&](int index) {
    Particle& particle = particles_[index];
    Random& random = particle.fitness().random;
    const bool is_anchored = index + 1 <= settings_.anchored_share * settings_.particles;
    Point point = is_anchored ? seeding_.anchored(random) : seeding_.uniform(random);
    if (has_landmarks && index == 0) point = seeding_.favourite();
    if (has_landmarks && index == 1) point = seeding_.centre();
    if (has_start && index + 1 == count(particles_)) point = settings_.start;
    particle.start(point, champion_.point());
  });
}

/// The leading particle's second look is one more job of the batch, so no thread waits for it.
void Swarm::fly(double inertia) {
  Particle& leader = leading();
  const nlp::Sample attractor = leader.best;
  if (leader.is_checked) champion_.offer(attractor);
  const bool looks = !leader.is_checked && attractor.standing < champion_.standing();
  const Point* guide = attractor.is_defined ? &attractor.context : champion_.point();
  nlp::Sample examined = attractor;
  bool holds = true;
  choose_attractors();
  const Screen* screen = screen_ ? &*screen_ : nullptr;
  const std::optional<nlp::Vector> miss =
      screen_ ? missed_by_screen(particles_, iteration_) : std::nullopt;
  const auto look_and_study = [&] {
    if (looks) holds = examiner_.confirms(examined, Effort::thorough, champion_.point());
    if (miss) screen_->study(*miss, limits_);
  };
  for_each_particle(
      [&](int index) { particles_[index].fly(attractors_[index], inertia, guide, screen); },
      look_and_study);
  ++iteration_;
  if (miss) screen_->adopt();
  if (!looks) return;
  champion_.offer(examined);
  if (leader.best.point == attractor.point) {
    leader.best = examined;
    leader.is_checked = true;
  }
  if (holds) return;
  if (!settings_.published) warn_of(examined);
  correct_particles_ahead_of(examined);
}

/// The published swarm follows its one best point. By default a particle follows the best of its
/// neighbours on a ring, which keeps several basins alive for the polish. A walk over faces
/// finds other basins by itself, and replies are cheaper in a swarm that closes in.
void Swarm::choose_attractors() {
  if (settings_.published || face_) {
    attractors_.assign(particles_.size(), leading().best.point);
  } else {
    follow_neighbours(particles_, attractors_);
  }
}

/// They may have made the same mistake, so they reply again from the corrected point.
void Swarm::correct_particles_ahead_of(const nlp::Sample& corrected) {
  for_each_particle([&](int index) {
    Particle& particle = particles_[index];
    if (particle.is_checked || !(particle.best.standing < corrected.standing)) return;
    particle.fitness().confirms(particle.best, Effort::quick, &corrected.context);
  });
}

/// A swarm gathers where quick looks go wrong in its favour, so they all try this reply from now
/// on.
void Swarm::warn_of(const nlp::Sample& corrected) {
  if (!corrected.is_defined) return;
  rival_ = corrected.context;
  examiner_.rival = &rival_;
  for (Particle& particle : particles_) particle.fitness().rival = &rival_;
}

/// The box may be so much wider, or narrower, than the action that a whole flight has missed it.
void Swarm::try_other_scales() {
  check_leading_particles();
  nlp::Sample sample = leading().best;
  examiner_.look(Effort::quick, champion_.point());
  if (!nlp::scan_scales(examiner_, sample, limits_)) return;
  examiner_.confirms(sample, Effort::thorough, champion_.point());
  if (sample.standing < leading().best.standing) leading().best = std::move(sample);
}

/// The leader's rows may admit only replies that no particle meets by chance.
void Swarm::try_thin_regions() {
  if (!may_have_thin_region(examiner_.problem())) return;
  check_leading_particles();
  std::vector<nlp::Sample> found(particles_.size(), leading().best);
  for_each_particle([&](int index) {
    heuristics::Fitness& fitness = particles_[index].fitness();
    if (index == 0) try_stationary_face(fitness, seeding_.favourite(), found[index]);
    try_random_faces(fitness, seeding_, found[index]);
  });
  nlp::Sample& best = *std::min_element(
      found.begin(), found.end(),
      [](const auto& one, const auto& other) { return one.standing < other.standing; });
  Particle& leader = leading();
  if (!(best.standing < leader.best.standing)) return;
  leader.best = std::move(best);
  leader.is_checked = true;
}

void Swarm::polish_best_particles() {
  const std::vector<int> chosen =
      distinct_leaders(particles_, distinct_distance * widths_, polished_particles);
  pool_.for_each(count(chosen), [&](int rank) {
    Particle& particle = particles_[chosen[rank]];
    if (face_) {
      heuristics::walk_faces(*face_, particle.fitness(), particle.best, settings_.epoch);
    } else {
      polish(particle.fitness(), particle.best, champion_.point(), rank < persistent_polishes,
             pool_);
    }
    particle.is_checked = true;
  });
  for (const int index : chosen) champion_.offer(particles_[index].best);
}

void Swarm::check_leading_particles() {
  while (!leading().is_checked && leading().best.standing < champion_.standing()) {
    Particle& leader = leading();
    examiner_.confirms(leader.best, Effort::thorough, champion_.point());
    leader.is_checked = true;
  }
  if (leading().is_checked) champion_.offer(leading().best);
}

void Swarm::record() {
  if (leading().is_checked) champion_.offer(leading().best);
  const Progress progress{iteration_, champion_.cost(), -infinity};
  history_.push_back({limits_.elapsed(), progress});
  if (settings_.is_outermost) limits_.report(progress);
}

SwarmOutcome Swarm::conclude() {
  SwarmOutcome outcome;
  outcome.stop = limits_.reason();
  outcome.work = iteration_;
  outcome.history = std::move(history_);
  if (!outcome.history.empty()) outcome.history.back().seconds = limits_.elapsed();
  const double cost = champion_.cost();
  outcome.end_at({cost < infinity ? *champion_.point() : Point{}, cost});
  outcome.earlier = champion_.earlier();
  return outcome;
}

}  // namespace

SwarmOutcome solve(const Problem& problem, const Options& options, Limits& limits) {
  for (int variable = 0; variable < problem.variable_count(); ++variable) {
    if (problem.lower[variable] <= problem.upper[variable]) continue;
    SwarmOutcome crossed;
    crossed.status = Status::infeasible;
    return crossed;
  }
  if (options.is_outermost && !options.published) {
    if (auto outcome = solve_linear_remainder(problem, limits)) return {*std::move(outcome), {}};
  }
  return Swarm(reformulation::with_tight_big_m(problem), options, limits).run();
}

}  // namespace stackelberg::swarm
