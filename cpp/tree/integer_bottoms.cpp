#include "tree/integer_bottoms.hpp"

#include <algorithm>
#include <cmath>

#include "problem/formula.hpp"
#include "problem/whole_numbers.hpp"
#include "tree/rival_replies.hpp"

namespace stackelberg::tree {

IntegerBottoms::IntegerBottoms(const Problem& whole, const Family& family)
    : whole_(whole), family_(family) {
  for (const int player : family.problem.leader().followers) {
    if (family.problem.has_integer_variable(player)) players_.push_back(player);
  }
}

bool IntegerBottoms::keep_content(const Candidate& reply, Problem& face, Limits& limits) const {
  for (int outside = family_.own_count; outside < face.variable_count(); ++outside) {
    const int source = family_.source[outside];
    face.lower[outside] = whole_.lower[source];
    face.upper[outside] = whole_.upper[source];
    face.integer[outside] = whole_.integer[source];
  }
  std::vector<int> with_rivals;
  for (const int player : players_) {
    if (is_moved_by(reply.ray, player)) return false;
    if (is_moved_continuously(player)) {
      with_rivals.push_back(player);
    } else {
      allow_no_new_choice(player, reply, face);
    }
  }
  return std::all_of(with_rivals.begin(), with_rivals.end(), [&](int player) {
    return shut_out_rivals(family_.problem, player, reply.point, face, limits);
  });
}

bool IntegerBottoms::is_moved_continuously(int player) const {
  const Player& bottom = family_.problem.players[player];
  const std::vector<int> own = distinct(bottom.variables);
  const auto slides = [&](const Entry& term) {
    const int source = family_.source[term.index];
    return !whole_.integer[source] && whole_.lower[source] < whole_.upper[source] &&
           place_in(own, term.index) < 0;
  };
  return std::any_of(bottom.rows.begin(), bottom.rows.end(), [&](int row) {
    return std::any_of(family_.problem.rows[row].begin(), family_.problem.rows[row].end(), slides);
  });
}

bool IntegerBottoms::is_moved_by(const Point& ray, int player) const {
  if (ray.empty()) return false;
  const Player& bottom = family_.problem.players[player];
  const auto moves = [&](const std::vector<int>& variables) {
    return std::any_of(variables.begin(), variables.end(), [&](int at) { return ray[at] != 0; });
  };
  return moves(bottom.variables) ||
         std::any_of(bottom.rows.begin(), bottom.rows.end(),
                     [&](int row) { return moves(indices(family_.problem.rows[row])); });
}

void IntegerBottoms::allow_no_new_choice(int player, const Candidate& reply, Problem& face) const {
  const Problem& problem = family_.problem;
  const std::vector<int> own = distinct(problem.players[player].variables);
  for (const int variable : own)
    face.lower[variable] = face.upper[variable] = reply.point[variable];
  for (const int row : problem.players[player].rows) {
    const double lower = problem.row_lower[row];
    const double upper = problem.row_upper[row];
    const double value = std::min(std::max(dot(problem.rows[row], reply.point), lower), upper);
    face.row_lower[row] = std::max(lower, value - harmless_fall(row, 1, own, reply.point));
    face.row_upper[row] = std::min(upper, value + harmless_fall(row, -1, own, reply.point));
  }
}

double IntegerBottoms::harmless_fall(int row, double sign, const std::vector<int>& own,
                                     const Point& reply) const {
  const Problem& problem = family_.problem;
  const double bound = sign > 0 ? problem.row_upper[row] : problem.row_lower[row];
  if (std::isinf(bound)) return infinity;
  const double slack = std::max(0.0, sign * (bound - dot(problem.rows[row], reply)));
  SparseVector own_terms;
  SparseVector whole_terms;
  double reach = 0;
  for (const auto& [variable, value] : problem.rows[row]) {
    const int source = family_.source[variable];
    if (place_in(own, variable) >= 0) {
      own_terms.push_back({source, value});
      const double end = sign * value > 0 ? problem.upper[variable] : problem.lower[variable];
      reach += sign * value * (end - reply[variable]);
    } else if (whole_.integer[source]) {
      whole_terms.push_back({source, value});
    }
  }
  if (reach <= slack) return infinity;
  const double own_step = lattice_step(own_terms, whole_);
  const double other_step = lattice_step(whole_terms, whole_);
  if (own_step == 0 || other_step == 0) return 0;
  // A fall of this much would give the player a new choice. Staying half a step short of it is
  // clear of any rounding.
  const double opening = own_step * (std::floor(slack / own_step) + 1) - slack;
  return std::max(0.0, opening - other_step / 2);
}

}  // namespace stackelberg::tree
