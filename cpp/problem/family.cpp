#include "problem/family.hpp"

#include <unordered_map>
#include <utility>

namespace stackelberg {
namespace {

class FamilyBuilder {
 public:
  FamilyBuilder(const Problem& whole, Family& family) : whole_(whole), family_(family) {}

  void build(int head) {
    const std::vector<int> members = add_players(head);
    family_.own_count = count(family_.source);
    for (int member = 0; member < count(members); ++member) {
      const Player& player = whole_.players[members[member]];
      copy_cost(player, family_.problem.players[member]);
      for (const int row : player.rows) copy_row(row, member);
    }
  }

 private:
  std::vector<int> add_players(int head) {
    std::vector<int> members{head};
    for (int next = 0; next < count(members); ++next) {
      const Player& player = whole_.players[members[next]];
      Player copy;
      for (const int variable : player.variables) copy.variables.push_back(local(variable));
      for (const int follower : player.followers) {
        copy.followers.push_back(count(members));
        members.push_back(follower);
      }
      family_.problem.players.push_back(std::move(copy));
    }
    return members;
  }

  void copy_cost(const Player& player, Player& copy) const {
    for (const auto& [variable, value] : player.cost) {
      const auto found = locals_.find(variable);
      if (found == locals_.end() || found->second >= family_.own_count) continue;
      copy.cost.push_back({found->second, value});
    }
  }

  void copy_row(int row, int member) {
    SparseVector terms;
    for (const auto& [variable, value] : whole_.rows[row])
      terms.push_back({local(variable), value});
    family_.problem.add_row(member, terms, whole_.row_lower[row], whole_.row_upper[row]);
  }

  int local(int variable) {
    const auto [found, is_new] = locals_.try_emplace(variable, count(family_.source));
    if (is_new) {
      family_.source.push_back(variable);
      family_.problem.add_variable(whole_.lower[variable], whole_.upper[variable],
                                   whole_.integer[variable]);
    }
    return found->second;
  }

  const Problem& whole_;
  Family& family_;
  std::unordered_map<int, int> locals_;
};

}  // namespace

Family::Family(const Problem& whole, int player, const Point& point) : head(player) {
  FamilyBuilder(whole, *this).build(player);
  for (int outside = own_count; outside < count(source); ++outside)
    problem.integer[outside] = false;
  fix_outside(point);
}

void Family::fix_outside(const Point& point) {
  for (int outside = own_count; outside < count(source); ++outside) {
    problem.lower[outside] = problem.upper[outside] = point[source[outside]];
  }
}

Point Family::gather(const Point& point) const {
  Point part;
  part.reserve(source.size());
  for (const int variable : source) part.push_back(point[variable]);
  return part;
}

}  // namespace stackelberg
