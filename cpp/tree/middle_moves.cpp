#include "tree/middle_moves.hpp"

#include <algorithm>
#include <utility>

#include "problem/family.hpp"

namespace stackelberg::tree {
namespace {

/// Each as one player, who has its family's variables and rows.
std::vector<Player> merged_families(const Problem& problem) {
  std::vector<Player> families;
  for (const int head : problem.leader().followers) {
    if (!is_continuous_middle(problem, head)) continue;
    Player& family = families.emplace_back();
    family.variables = family_variables(problem, head);
    family.cost = problem.players[head].cost;
    for (const int member : family_members(problem, head)) {
      const std::vector<int>& rows = problem.players[member].rows;
      family.rows.insert(family.rows.end(), rows.begin(), rows.end());
    }
  }
  return families;
}

}  // namespace

bool is_continuous_middle(const Problem& problem, int player) {
  const std::vector<int>& followers = problem.players[player].followers;
  const auto is_continuous = [&](int bottom) { return problem.is_continuous_bottom(bottom); };
  return !followers.empty() && !problem.has_integer_variable(player) &&
         std::all_of(followers.begin(), followers.end(), is_continuous);
}

MiddleMoves::MiddleMoves(const Problem& problem, Relaxation& relaxation, Incumbent& incumbent)
    : relaxation_(relaxation),
      moves_(BottomLevel(problem, merged_families(problem)), relaxation, incumbent) {}

Finding MiddleMoves::examine(const std::vector<Support>& supports, Branching& children,
                             bool may_probe, Limits& limits) {
  moves_.hold(supports);
  const Finding finding = moves_.examine(children, may_probe, limits);
  if (finding != Finding::branching && finding != Finding::empty) return finding;
  if (finding == Finding::empty) children.clear();
  Decisions tight;
  Branching others;
  for (const Side& side : loose_sides(supports)) {
    others.emplace_back(tight).push_back(Decision::waive(side));
    tight.push_back(Decision::tighten(side));
  }
  for (Decisions& child : children) child.insert(child.begin(), tight.begin(), tight.end());
  children.insert(children.end(), others.rbegin(), others.rend());
  return children.empty() ? Finding::empty : Finding::branching;
}

std::vector<Side> MiddleMoves::loose_sides(const std::vector<Support>& supports) {
  const std::vector<Side>& own = blamed().sides();
  std::vector<Side> loose;
  for (const auto& [number, side] : supports) {
    const auto is_same = [key = side.key()](const Side& other) { return other.key() == key; };
    if (!relaxation_.is_held(side) && std::any_of(own.begin(), own.end(), is_same) &&
        std::none_of(loose.begin(), loose.end(), is_same))
      loose.push_back(side);
  }
  return loose;
}

}  // namespace stackelberg::tree
