// A linear family with two levels or integer variables, whose reply the exact method proves.
#pragma once

#include <memory>

#include "problem/family.hpp"
#include "reply/followers.hpp"
#include "reply/part_solver.hpp"

namespace stackelberg {

class LinearFamily : public Responder {
 public:
  /// If the head `has_decided`, only its descendants reply, with ties broken in its favour.
  LinearFamily(Family family, LinearSolver solve, bool has_decided);
  std::unique_ptr<Responder> clone() const override {
    return std::make_unique<LinearFamily>(*this);
  }

  /// True if the leader's followers are independent LPs, which reply faster on their own.
  static bool is_needless(const Problem& problem);

  Reply respond(Point& point, const Request& request) override;

 private:
  Family family_;
  LinearSolver solve_;
  bool has_decided_;
  PartSolver rows_;  ///< Measures how far the rows are from having any solution.
};

}  // namespace stackelberg
