// A follower with followers of its own. It solves its two-level problem by a multistart over its
// own variables, in which every point has the bottom players' reply.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "nlp/multistart.hpp"
#include "reply/anticipation.hpp"
#include "reply/preference.hpp"

namespace stackelberg {

class MiddlePlayer : public Responder {
 public:
  MiddlePlayer(const Problem& problem, int player, const std::vector<int>& above,
               const LinearSolver& solve);
  std::unique_ptr<Responder> clone() const override {
    return std::make_unique<MiddlePlayer>(*this);
  }

  Reply respond(Point& point, const Request& request) override;
  void oblige(Point& point, const Request& request) override;

 private:
  void adopt(const Point& source, Point& point) const;

  std::vector<int> family_;
  Anticipation anticipation_;
  std::optional<Preference> preference_;
  nlp::Multistart multistart_;
  std::vector<nlp::Sample> hints_;
  std::vector<nlp::Minimum> minima_;
};

}  // namespace stackelberg
