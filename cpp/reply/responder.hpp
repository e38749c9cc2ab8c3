// A follower, together with its own followers, as something that replies to a point.
#pragma once

#include <memory>

#include "base/limits.hpp"
#include "base/random.hpp"
#include "nlp/multistart.hpp"
#include "problem/problem.hpp"

namespace stackelberg {

using nlp::Effort;

struct Request {
  Effort effort;
  Limits& limits;
  Random& random;
  const Point* guide = nullptr;  ///< A good reply to another decision, to start from as well.
  /// If not, a follower with no choice need not find out how far it is from having one.
  bool needs_violation = true;
  const Point* rival = nullptr;  ///< A reply that a quick look once missed, to start from too.

  Request with(Effort other) const {
    return {other, limits, random, guide, needs_violation, rival};
  }
  /// For a search within the reply, which steers by them.
  Request with_violations() const { return {effort, limits, random, guide, true, rival}; }
};

struct Reply {
  /// Zero if there is a best reply. Otherwise how far the follower is from having any choice;
  /// infinite if it is unbounded, or after a domain error.
  double violation = 0;
  bool is_unbounded = false;
  bool is_proved = true;  ///< A harder look could find nothing better.

  /// For when the limits leave no time to find one.
  static Reply cut_short() { return {infinity, false, false}; }

  void include(const Reply& other) {
    violation += other.violation;
    is_unbounded = is_unbounded || other.is_unbounded;
    is_proved = is_proved && other.is_proved;
  }
};

class Responder {
 public:
  Responder() = default;
  Responder(const Responder&) = default;
  Responder& operator=(const Responder&) = delete;
  virtual ~Responder() = default;
  virtual std::unique_ptr<Responder> clone() const = 0;

  /// Replaces the family's values in the point, which are also where its search starts.
  virtual Reply respond(Point& point, const Request& request) = 0;
  /// After `respond`: moves to the best reply that the players above like most.
  virtual void oblige(Point& /*point*/, const Request& /*request*/) {}
};

}  // namespace stackelberg
