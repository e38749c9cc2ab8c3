#include "reply/convex_follower.hpp"

#include <algorithm>
#include <map>

#include "base/disjoint_sets.hpp"
#include "nlp/cholesky.hpp"
#include "problem/straightening.hpp"
#include "reply/stationarity.hpp"

namespace stackelberg {
namespace {

/// `rows` is the Hessian, and `block` a sorted set of variables that it ties to no others.
bool is_semidefinite(const std::vector<SparseVector>& rows, const std::vector<int>& block,
                     Limits& limits) {
  if (block.size() == 1 && rows[block.front()].empty()) return true;
  nlp::Matrix hessian = nlp::Matrix::Zero(count(block), count(block));
  for (int place = 0; place < count(block); ++place) {
    for (const auto& [other, rate] : rows[block[place]])
      hessian(place_in(block, other), place) = rate;
  }
  hessian.diagonal() *= 1 + tolerance::curvature;
  nlp::Matrix factor;
  return nlp::cholesky(hessian, 0, 0, factor, limits);
}

bool is_convex_form(const std::vector<Slope>& slopes, int own_count, Limits& limits) {
  std::vector<bool> moves(own_count);
  for (const Slope& slope : slopes) moves[slope.variable] = true;
  std::vector<SparseVector> rows(own_count);
  DisjointSets sets(own_count);
  for (const Slope& slope : slopes) {
    for (const Entry& rate : slope.rates) {
      if (rate.index >= own_count || !moves[rate.index]) continue;
      rows[slope.variable].push_back(rate);
      sets.merge(slope.variable, rate.index);
    }
  }
  std::map<int, std::vector<int>> blocks;
  for (int own = 0; own < own_count; ++own) {
    blocks[sets.root(own)].push_back(own);
  }
  return std::all_of(blocks.begin(), blocks.end(), [&](const auto& block) {
    return is_semidefinite(rows, block.second, limits);
  });
}

}  // namespace

bool is_convex_optimum(const Family& family, const Point& point, const std::vector<double>& errors,
                       Limits& limits) {
  const Problem& own = family.problem;
  const Straightener straightener(own);
  const auto is_straight = [&](int node) { return straightener.is_straight(node); };
  if (!own.is_continuous_bottom(0) || !straightener.is_quadratic(own.leader().cost_node) ||
      !std::all_of(own.row_nodes.begin(), own.row_nodes.end(), is_straight)) {
    return false;
  }
  Stationarity conditions(own, family.own_count, point, errors);
  const auto holds = [&](Stationarity::Excuse excuse) {
    return conditions.solve(excuse, limits) == lp::Status::optimal;
  };
  return (holds(Stationarity::Excuse::none) || holds(Stationarity::Excuse::one_error)) &&
         is_convex_form(straightener.slopes(cost_formula(own, 0), point), family.own_count, limits);
}

}  // namespace stackelberg
