#include "heuristics/face_heuristic.hpp"

#include <algorithm>

#include "heuristics/face_walk.hpp"

namespace stackelberg::heuristics {

tree::Heuristic face_heuristic(const Problem& problem) {
  const std::vector<int>& followers = problem.leader().followers;
  const bool has_only_linear_programs =
      !followers.empty() && std::all_of(followers.begin(), followers.end(), [&](int player) {
        return problem.is_continuous_bottom(player);
      });
  if (!has_only_linear_programs) return {};
  return [&problem](const Point& best, std::int64_t nodes, Limits& limits) {
    Fitness fitness(problem, limits);
    fitness.random = Random(nodes);
    nlp::Sample sample;
    fitness.place(best, sample);
    fitness.confirms(sample, Effort::quick, nullptr);
    // A face costs about as much as a node, so this adds a fifth or so to the search.
    walk_faces(Face(problem, limits), fitness, sample,
               static_cast<int>(std::min<std::int64_t>(nodes / 6, 20'000)));
    return sample.context;
  };
}

}  // namespace stackelberg::heuristics
