// One follower's best reply to the variables outside its family, and whether a point matches it.
//
// A bottom player solves an LP. A middle player ranks the vertices of its family's region
// (Han 2016, Algorithm 5.1, steps 2.1 to 2.5). Costs are compared, never points, since a best reply
// need not be unique.
//
// A row with coefficients of very different sizes magnifies a point's rounding error into a reply
// that seems better, and a large penalty hides a true gain. So in any doubt a bottom player
// deviates only if some direction lowers its cost and keeps to the bounds that are tight at the
// point, which no rounding error bears on.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "lp/simplex.hpp"
#include "problem/family.hpp"
#include "reply/verification.hpp"

namespace stackelberg::kth_best {

enum class Mood : std::uint8_t { content, deviates, unknown };

class Follower {
 public:
  /// All of a problem's followers, in its order. `fallback` solves a family whose region cannot be
  /// ranked: without the rows of the players outside it, it may be unbounded or hold a line.
  static std::vector<Follower> all_of(const Problem& problem, const FamilySolver& fallback);

  Follower(const Problem& problem, int player, const Point& point, const FamilySolver& fallback);

  int player() const { return family_.head; }
  bool is_bottom() const { return followers_.empty(); }

  /// The point must meet the family's rows.
  Mood mood(const Point& point, Limits& limits);
  /// A closer and dearer look, once everyone's mood is content.
  Mood confirm(const Point& point, Limits& limits);
  /// Puts the family's best reply into the point. False if it has none.
  bool move_to_reply(Point& point, Limits& limits);

 private:
  struct Reply {
    Status status;
    Point point;  ///< In the family's variables.
  };

  Mood mood_by_directions(const Point& own_point, Limits& limits);
  const Reply& reply_to(const Point& point, Limits& limits);
  Reply solve_program(Limits& limits);
  Reply rank_family(Limits& limits);

  Family family_;
  FamilySolver fallback_;
  std::vector<Follower> followers_;
  std::optional<lp::Simplex> simplex_;
  std::optional<lp::Simplex> directions_;  ///< Built at the first doubt.
  std::map<Point, Reply> replies_;         ///< By the outside variables, which many vertices share.
  std::size_t most_replies_;
  bool is_lopsided_ = false;
  Point outside_;
};

}  // namespace stackelberg::kth_best
