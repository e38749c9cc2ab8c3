// The leader's problem in its own variables: a decision is worth its cost at the followers' reply.
//
// Each particle has a copy, with warm solvers and random numbers of its own. That is why the result
// does not depend on how particles are shared among threads.
#pragma once

#include <vector>

#include "nlp/restoration.hpp"
#include "reply/anticipation.hpp"

namespace stackelberg::heuristics {

class Fitness : public Anticipation {
 public:
  Fitness(const Problem& problem, Limits& limits);

  /// Sets how hard the followers look, and a point whose replies they also start from.
  void look(Effort effort, const Point* guide, bool needs_violation = true) {
    ask({effort, limits_, random, guide, needs_violation || has_equality_on_replies_, rival});
  }
  /// For a new copy: draws random numbers of its own, and looks as the original does.
  void part_from(Fitness& original) {
    random = original.random.split();
    look(request().effort, request().guide);
  }
  /// Rounds the integer variables, and moves the decision onto the leader's rows if `repairs`.
  void evaluate(nlp::Sample& sample) override;
  /// The part of that which needs no reply. False if evaluating may move the decision further.
  bool repair(nlp::Vector& decision);
  /// Evaluates the sample again with more effort. False if it had exploited a wrong reply.
  bool confirms(nlp::Sample& sample, Effort effort, const Point* guide);

  const Problem& problem() const { return problem_; }
  Limits& limits() const { return limits_; }
  /// Places among the leader's variables.
  const std::vector<int>& integers() const { return integers_; }
  /// Sets the bounds of the integer variables to the sample's values, or back.
  void pin_integers(nlp::Program& program, const nlp::Sample& sample) const;
  void free_integers();

  Random random;
  bool repairs = true;
  const Point* rival = nullptr;  ///< For every later look: see `Request`.

 private:
  void round(nlp::Vector& decision) const;
  void meet_own_rows(nlp::Vector& decision);
  void meet_equalities(nlp::Sample& sample);

  const Problem& problem_;
  Limits& limits_;
  std::vector<int> integers_;
  std::vector<int> own_row_numbers_;  ///< Any player's that the leader's decision alone settles.
  nlp::TapeProgram own_rows_;
  bool has_equality_on_replies_ = false;
  nlp::Restoration restoration_;
  nlp::Sample repaired_;
};

}  // namespace stackelberg::heuristics
