// A player's problem as a program in its own variables alone: each evaluation has its followers
// reply. A sample's context is the whole point. Slopes are central differences.
#pragma once

#include <optional>
#include <vector>

#include "nlp/program.hpp"
#include "nlp/tape_program.hpp"
#include "reply/followers.hpp"

namespace stackelberg {

class Anticipation : public nlp::Program {
 public:
  /// `line` lists the player, then its parent if it has one.
  Anticipation(const Problem& problem, const std::vector<int>& line, const LinearSolver& solve);

  const std::vector<int>& variables() const { return variables_; }
  /// How the followers are to be asked from now on. What it refers to must stay alive.
  void ask(const Request& request) { request_.emplace(request); }
  /// A sample at a whole point, not yet evaluated.
  void place(const Point& point, nlp::Sample& sample) const;

  void evaluate(nlp::Sample& sample) override;
  void differentiate(const nlp::Sample& sample, nlp::Slopes& slopes) override;
  /// What the followers said at the last evaluation.
  const Reply& last_reply() const { return reply_; }

 protected:
  const Request& request() const { return request_.value(); }

 private:
  void evaluate(nlp::Sample& sample, const Request& request);
  bool find_neighbour(const nlp::Sample& sample, int variable, double step, nlp::Sample& trial);

  std::vector<int> variables_;
  Followers followers_;
  nlp::TapeProgram interest_;  ///< Its cost and rows, in its whole family's variables.
  Functions others_;           ///< Its descendants' costs, which must be defined too.
  std::optional<Request> request_;
  Reply reply_;
  nlp::Sample whole_;
  nlp::Sample ahead_;
  nlp::Sample behind_;
};

}  // namespace stackelberg
