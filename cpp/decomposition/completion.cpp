#include "decomposition/completion.hpp"

#include "problem/family.hpp"
#include "tree/search.hpp"

namespace stackelberg::decomposition {
namespace {

template <class Item>
void append(std::vector<Item>& items, const std::vector<Item>& more) {
  items.insert(items.end(), more.begin(), more.end());
}

Player merge(const Structure& structure, const std::vector<int>& blocks) {
  Player merged;
  merged.variables = structure.loose;
  for (const int block : blocks) {
    append(merged.variables, structure.blocks[block].variables);
    append(merged.followers, structure.blocks[block].followers);
    append(merged.rows, structure.blocks[block].rows);
  }
  return merged;
}

}  // namespace

std::optional<Point> complete(const Problem& problem, const Structure& structure,
                              const std::vector<int>& open, Point point, double cutoff,
                              Limits& limits) {
  Family rest(problem, 0, merge(structure, open), point);
  std::vector<int> places(problem.variable_count(), -1);
  for (int own = 0; own < rest.own_count; ++own) places[rest.source[own]] = own;
  // Returns what the settled variables contribute.
  const auto split = [&](SparseView terms, SparseVector& moving) {
    double settled = 0;
    for (const auto& [variable, value] : terms) {
      if (places[variable] >= 0) moving.push_back({places[variable], value});
      if (places[variable] < 0) settled += value * point[variable];
    }
    return settled;
  };
  Player& leader = rest.problem.players.front();
  leader.constant = problem.leader().constant + split(problem.leader().cost, leader.cost);
  for (const int row : structure.links) {
    SparseVector terms;
    const double used = split(problem.rows[row], terms);
    if (terms.empty()) continue;
    rest.problem.add_row(0, terms, problem.row_lower[row] - used, problem.row_upper[row] - used);
  }

  tree::SearchOptions options = tree::SearchOptions::nested();
  options.gap = tolerance::pricing;
  options.cutoff = cutoff;
  options.nodes = 1;
  const Outcome outcome = tree::Search(rest.problem).run(options, limits);
  if (!outcome.has_point()) return std::nullopt;
  for (int own = 0; own < rest.own_count; ++own) point[rest.source[own]] = outcome.point[own];
  return point;
}

}  // namespace stackelberg::decomposition
