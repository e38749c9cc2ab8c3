#include "tree/explorer.hpp"

#include <algorithm>
#include <utility>

namespace stackelberg::tree {
namespace {

/// Snapshots are as large as the LP, so a large one gets fewer levels of them.
int affordable_levels(const Problem& problem) {
  const int size = 1 + problem.variable_count() + problem.row_count() + problem.rows.entry_count();
  return std::clamp(1'000'000 / size, 4, 200);
}

/// A path with a longer detour is given up, and its bound stands.
constexpr int endless_detour = 2'000;

}  // namespace

Explorer::Explorer(const Problem& problem, const JudgeMaker& make_judge, Incumbent& incumbent,
                   Frontier& frontier)
    : incumbent_(incumbent),
      frontier_(frontier),
      relaxation_(problem),
      judge_(make_judge(relaxation_, incumbent)),
      deepest_level_(affordable_levels(problem)) {}

std::int64_t Explorer::dive(const Node& node, std::int64_t most_nodes, std::int64_t most_work,
                            bool may_leave_node, Limits& limits) {
  if (node.bound >= incumbent_.cutoff()) {
    incumbent_.settle(node.bound);
    return 0;
  }
  relaxation_.undo(0);
  if (node.is_root) {
    if (!forced_) forced_ = judge_->forced_decisions(limits);
    relaxation_.apply(*forced_);
  }
  relaxation_.apply(node.decisions);
  if (!node.basis.empty()) relaxation_.simplex().set_basis(node.basis);
  judge_->look_for_plan(!node.is_root && may_leave_node, limits);
  if (!node.basis.empty()) relaxation_.simplex().set_basis(node.basis);
  nodes_ = 0;
  last_work_ = work() + std::clamp<std::int64_t>(most_work, 1, INT64_MAX / 2);
  // Longer dives leave fewer nodes behind, which keeps the frontier small.
  const auto extra = static_cast<std::int64_t>(frontier_.bytes() / 10'000);
  budget_ = std::min(most_nodes, 100 + judge_->choice_count() + extra);
  explore(node.bound, 0, limits);
  return nodes_;
}

void Explorer::start_from(const Point& point, Limits& limits) {
  relaxation_.undo(0);
  judge_->look_for_plan_near(point, limits);
}

Finding Explorer::judge_point(const Decisions& node, const Point& point, Branching& children,
                              Limits& limits) {
  relaxation_.reset();
  relaxation_.apply(node);
  return judge_->judge_point(point, children, limits);
}

void Explorer::explore(double bound, int depth, Limits& limits) {
  if (depth == count(levels_)) levels_.emplace_back();
  Branching& children = levels_[depth].children;
  while (nodes_ < budget_ && work() < last_work_ && !limits.reached()) {
    ++nodes_;
    const Finding finding = judge_->judge(bound, children, limits);
    if (finding == Finding::equilibrium || finding == Finding::empty) return;
    if (finding == Finding::unknown) return incumbent_.settle(bound);
    const int overrun = detour();
    if (overrun > endless_detour) return incumbent_.settle(bound);
    if (overrun > 0) return defer_from(0, bound, children);
    if (depth == deepest_level_ || frontier_.is_hungry()) {
      defer_from(1, bound, children);
      relaxation_.apply(children.front());
    } else {
      if (children.size() > 1) explore_all_but_last(bound, depth, limits);
      relaxation_.apply(children.back());
    }
  }
  defer(bound);
}

void Explorer::explore_all_but_last(double bound, int depth, Limits& limits) {
  Level& level = levels_[depth];
  const int kept = count(relaxation_.decisions());
  relaxation_.simplex().save(level.relaxation);
  judge_->save(depth, level.children);
  for (int child = 0; child + 1 < count(level.children); ++child) {
    relaxation_.apply(level.children[child]);
    explore(bound, depth + 1, limits);
    relaxation_.undo(kept);
    relaxation_.simplex().restore(level.relaxation);
    judge_->restore(depth);
  }
}

// Unbounded integer variables can lead a dive away for ever, so overlong paths go breadth first.
int Explorer::detour() const {
  int choices = 0;
  for (const Decision& decision : relaxation_.decisions())
    choices += decision.cut || decision.is_implied ? 0 : 1;
  return std::max(0, choices - 20 - 4 * judge_->choice_count());
}

void Explorer::defer_from(int first, double bound, const Branching& children) {
  for (int child = first; child < count(children); ++child) defer(bound, children[child]);
}

void Explorer::defer(double bound, const Decisions& more) {
  Node node{bound, {}, relaxation_.simplex().basis(), false, detour()};
  node.decisions.reserve(relaxation_.decisions().size() + more.size());
  node.decisions.insert(node.decisions.end(), relaxation_.decisions().begin(),
                        relaxation_.decisions().end());
  node.decisions.insert(node.decisions.end(), more.begin(), more.end());
  frontier_.push(std::move(node));
}

}  // namespace stackelberg::tree
