// The followers of one player, replying together.
//
// Those who see each other's variables reply in turn until none moves, which is a Nash equilibrium.
// Anderson's (1965) mixing of the last rounds speeds that up, and finds equilibria that plain
// turn-taking circles around.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "nlp/mixer.hpp"
#include "reply/responder.hpp"
#include "reply/verification.hpp"

namespace stackelberg {

/// Proves a linear problem's optimum.
using LinearSolver = std::function<Outcome(const Problem&, Limits&)>;

/// The right kind of responder for a player. `above` lists its parent, then that one's.
std::unique_ptr<Responder> make_responder(const Problem& problem, int player,
                                          const std::vector<int>& above, const LinearSolver& solve);

class Followers {
 public:
  /// `line` lists their leader, then its own parent.
  Followers(const Problem& problem, const std::vector<int>& line, const LinearSolver& solve);
  Followers(const Followers& other);
  Followers(Followers&&) = default;
  Followers& operator=(const Followers&) = delete;
  ~Followers() = default;

  Reply respond(Point& point, const Request& request);

 private:
  /// Also finds the largest move that anyone made.
  Reply take_turns(Point& point, const Request& request, double& move);
  Reply find_equilibrium(Point& point, const Request& request);
  void gather(const Point& point, nlp::Vector& values) const;

  std::vector<std::unique_ptr<Responder>> members_;
  std::vector<std::vector<int>> families_;  ///< Each member's variables; empty unless coupled.
  std::vector<int> variables_;
  const Problem& problem_;
  nlp::Mixer mixer_;
  nlp::Vector input_;
  nlp::Vector next_;
  std::vector<double> before_;
};

}  // namespace stackelberg
