// A follower whose best reply takes a search of its own: it has followers, or integer variables.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "problem/family.hpp"
#include "tree/face_pool.hpp"
#include "tree/node.hpp"
#include "tree/region_pool.hpp"
#include "tree/relaxation.hpp"
#include "tree/reply_region.hpp"
#include "tree/sharpening.hpp"

namespace stackelberg::tree {

class Search;

class NestedFollower {
 public:
  /// `point` is any point of the problem.
  NestedFollower(const Problem& problem, int player, const Point& point, Incumbent& incumbent);
  NestedFollower(const NestedFollower&) = delete;
  NestedFollower& operator=(const NestedFollower&) = delete;
  ~NestedFollower();

  /// Takes the relaxation's point, and its ray if it has one: then the verdict is on the whole
  /// half-line. `equilibrium` says that the head cannot gain, whatever the bottom players think.
  Finding examine(const Relaxation& relaxation, const Point& point, const Point& ray,
                  Branching& children, Limits& limits);
  /// Branches on a wide region, if a known face has a plainly better reply than the point.
  std::optional<Finding> examine_by_faces(const Relaxation& relaxation, const Point& point,
                                          Branching& children, Limits& limits);
  /// A cost row that holds in the whole node and cuts off the relaxation's point, even a fractional
  /// one. False if there is none.
  bool cut_off(const Relaxation& relaxation, Branching& children, Limits& limits);
  /// A closer look at a point that has passed that, and at which the bottom players are content.
  /// Without a corner, a gain that hides in a cost row leaves the finding unknown.
  Finding confirm(const Relaxation& relaxation, const Point& point, std::optional<Corner>& corner,
                  Branching& children, Limits& limits);
  /// Whether the head gains at `edge` by a kind of reply that it can still make at `inside`. That
  /// reply's cost is continuous in between, so no equilibria there come arbitrarily near the edge.
  bool gains_short_of(const Point& edge, const Point& inside, Limits& limits);
  /// Puts the family's best reply into the point. False if it has none.
  bool respond(Point& point, Limits& limits);
  /// In all its searches so far.
  std::int64_t nodes() const { return nodes_; }

 private:
  /// The best reply to one value of the outside variables.
  struct Reply {
    bool is_known = false;
    bool exists = false;
    Point point;  ///< Empty if the head gains without limit.
    std::optional<ReplyRegion> region;
  };

  Finding examine_point(const Relaxation& relaxation, const Point& point, Branching& children,
                        Limits& limits);
  /// Splits the node on a region whose reply is better than its point.
  Finding leave(const ReplyRegion& region, const Relaxation& relaxation, Branching& children) const;
  bool is_plainly_best(const Point& own, const Reply& reply) const;
  /// At the present outside values.
  Outcome search(Candidate& best, Limits& limits);
  Reply& reply_to(const Point& point, Limits& limits);
  /// How far along the ray the head first turns out to deviate: infinite if it never does.
  std::optional<double> deviation_along(const Point& point, const Point& ray, Limits& limits);

  const Problem& problem_;
  Incumbent& incumbent_;
  Family family_;
  std::unique_ptr<Search> search_;
  RegionFinder regions_;
  std::map<Point, Reply> replies_;  ///< By the outside values.
  RegionPool pool_;
  FacePool faces_;
  bool is_continuous_middle_;
  std::int64_t nodes_ = 0;
  bool has_continuous_links_ = false;
  /// How many more searches at fractional points may find no cut. Each cut earns some.
  int credit_ = 0;
};

}  // namespace stackelberg::tree
