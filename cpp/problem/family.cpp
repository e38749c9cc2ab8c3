#include "problem/family.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "problem/formula.hpp"

namespace stackelberg {
namespace {

class FamilyBuilder {
 public:
  FamilyBuilder(const Problem& whole, Family& family) : whole_(whole), family_(family) {}

  void build(const Player& head) {
    const std::vector<const Player*> members = add_players(head);
    family_.own_count = count(family_.source);
    for (int member = 0; member < count(members); ++member) {
      const Player& player = *members[member];
      copy_cost(player, family_.problem.players[member]);
      for (const int row : player.rows) copy_row(row, member);
    }
  }

 private:
  std::vector<const Player*> add_players(const Player& head) {
    std::vector<const Player*> members{&head};
    for (int next = 0; next < count(members); ++next) {
      const Player& player = *members[next];
      Player copy;
      for (const int variable : player.variables) copy.variables.push_back(local(variable));
      for (const int follower : player.followers) {
        copy.followers.push_back(count(members));
        members.push_back(&whole_.players[follower]);
      }
      family_.problem.players.push_back(std::move(copy));
    }
    return members;
  }

  void copy_cost(const Player& player, Player& copy) {
    copy.cost_node = copy_node(player.cost_node);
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
    family_.problem.add_row(member, terms, whole_.row_lower[row], whole_.row_upper[row],
                            copy_node(whole_.row_nodes[row]));
  }

  int copy_node(int root) {
    Tape& tape = family_.problem.tape;
    for (const int index : nodes_under(whole_.tape, {root})) {
      if (!nodes_.try_emplace(index, count(tape)).second) continue;
      TapeNode node = whole_.tape[index];
      if (node.operation == Operation::variable) node.left = local(node.left);
      if (operand_count(node.operation) > 0) node.left = nodes_.at(node.left);
      if (operand_count(node.operation) > 1) node.right = nodes_.at(node.right);
      tape.push_back(node);
    }
    return root == no_node ? no_node : nodes_.at(root);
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
  std::unordered_map<int, int> nodes_;
};

}  // namespace

Family::Family(const Problem& whole, int player, const Point& point)
    : Family(whole, player, whole.players[player], point) {}

Family::Family(const Problem& whole, int player, const Player& part, const Point& point)
    : head(player) {
  FamilyBuilder(whole, *this).build(part);
  for (int outside = own_count; outside < count(source); ++outside)
    problem.integer[outside] = false;
  fix_outside(point);
  problem.start = gather(point);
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

Point Family::scatter(const Point& part, Point point) const {
  for (int own = 0; own < own_count; ++own) point[source[own]] = part[own];
  return point;
}

std::vector<int> count_owners(const Problem& problem) {
  std::vector<int> owners(problem.variable_count());
  for (const Player& player : problem.players) {
    for (const int variable : player.variables) ++owners[variable];
  }
  return owners;
}

std::vector<int> family_members(const Problem& problem, int player) {
  std::vector<int> members{player};
  for (int next = 0; next < count(members); ++next) {
    const std::vector<int>& followers = problem.players[members[next]].followers;
    members.insert(members.end(), followers.begin(), followers.end());
  }
  return members;
}

std::vector<int> family_variables(const Problem& problem, int player) {
  std::vector<int> variables;
  for (const int member : family_members(problem, player)) {
    const std::vector<int>& own = problem.players[member].variables;
    variables.insert(variables.end(), own.begin(), own.end());
  }
  return distinct(std::move(variables));
}

bool are_coupled(const Problem& problem, const std::vector<int>& players) {
  const Point origin(problem.variable_count());
  std::vector<int> owners(problem.variable_count(), -1);
  for (const int player : players) {
    for (const int variable : family_variables(problem, player)) owners[variable] = player;
  }
  return std::any_of(players.begin(), players.end(), [&](int player) {
    const std::vector<int> seen = Family(problem, player, origin).source;
    return std::any_of(seen.begin(), seen.end(), [&](int variable) {
      return owners[variable] >= 0 && owners[variable] != player;
    });
  });
}

}  // namespace stackelberg
