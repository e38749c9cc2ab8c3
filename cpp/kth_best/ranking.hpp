// The vertices of a polyhedron in order of cost, each exactly once.
//
// Every vertex but the cheapest ones has a cheaper neighbour, and those are joined by level edges.
// So the next vertex is always a neighbour of an earlier one, and past the cheapest only rising
// edges need be followed. Most neighbours are never reached. Once they take much memory, a vertex
// queues only its few cheapest, and itself again at the cost of the first that it held back.
#pragma once

#include <cstddef>
#include <optional>
#include <queue>
#include <vector>

#include "kth_best/first_vertex.hpp"
#include "kth_best/neighbours.hpp"
#include "kth_best/vertex_set.hpp"
#include "problem/problem.hpp"

namespace stackelberg::kth_best {

struct RankingMemory {
  std::size_t ample = std::size_t{1} << 26U;  ///< Bytes beyond which neighbours are held back.
  std::size_t most = std::size_t{1} << 30U;   ///< Bytes at which the ranking stops.
};

class Ranking {
 public:
  Ranking(const lp::LinearProgram& program, Limits& limits, RankingMemory memory = {});

  Region region() const { return region_; }
  /// Null at the end, and once the limits are reached. Valid until the next call.
  const Point* next();
  /// False once rounding has cost a vertex, so that later ones may be missing too.
  bool is_sound() const { return is_sound_; }

 private:
  struct Candidate {
    double cost;
    int vertex;
    bool is_return;  ///< The vertex has been visited, and has neighbours that it held back.

    /// Ties go to the vertex that was met first.
    bool operator<(const Candidate& other) const {
      return cost != other.cost ? cost > other.cost : vertex > other.vertex;
    }
  };

  std::size_t bytes() const { return met_.bytes() + queue_.size() * sizeof(Candidate); }
  bool is_first_visit(int vertex);
  double margin() const;
  Edges wanted_edges() const;
  void queue_neighbours();
  void queue_cheapest_neighbours();
  void queue(const Word* tight, double cost);

  Limits& limits_;
  RankingMemory memory_;
  Region region_ = Region::unknown;
  std::optional<Dictionary> dictionary_;
  Neighbours neighbours_;
  VertexSet met_;
  std::vector<bool> visited_;
  std::priority_queue<Candidate> queue_;
  std::vector<int> unmet_;
  int current_ = -1;  ///< The vertex whose neighbours are yet to be queued.
  std::optional<double> first_cost_;
  double first_margin_ = 0;
  Point point_;
  bool is_sound_ = true;
};

}  // namespace stackelberg::kth_best
