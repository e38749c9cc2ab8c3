// A follower with no followers and no integer variables.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "reply/part_solver.hpp"
#include "reply/preference.hpp"
#include "reply/responder.hpp"

namespace stackelberg {

class BottomPlayer : public Responder {
 public:
  /// `above` lists its parent, then that one's, if any. The problem must outlive it.
  BottomPlayer(const Problem& problem, int player, std::vector<int> above);
  std::unique_ptr<Responder> clone() const override {
    return std::make_unique<BottomPlayer>(*this);
  }

  Reply respond(Point& point, const Request& request) override;
  void oblige(Point& point, const Request& request) override;

 private:
  nlp::Standing choose_among_minima(Point& point);
  void slide(Point& point, const nlp::Standing& standing, Limits& limits);

  const Problem& problem_;
  int player_;
  std::vector<int> above_;
  std::vector<PartSolver> parts_;
  std::optional<Preference> preference_;  ///< Built at the first tie.
  std::vector<int> level_;
  Point trial_;
};

}  // namespace stackelberg
