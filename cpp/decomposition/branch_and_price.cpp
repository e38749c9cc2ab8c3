#include "decomposition/branch_and_price.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <new>
#include <utility>

#include "decomposition/completion.hpp"
#include "decomposition/master.hpp"
#include "decomposition/pricing.hpp"
#include "problem/whole_numbers.hpp"

namespace stackelberg::decomposition {
namespace {

using tree::Finding;

constexpr int most_rounds = 1000;
/// A block's nodes in one round. While the prices move it gets one dive, which mostly finds its
/// best column. Then the effort grows in steps, so that one hard block cannot keep the others from
/// closing most of the gap.
constexpr std::int64_t first_effort = 1;
constexpr std::int64_t second_effort = 5'000;
constexpr std::int64_t effort_growth = 20;
/// Splitting the range of a block's activity in a link parts its columns best, but need never end.
/// After this many, the block is split on its followers' optimality, which does.
constexpr int most_splits = 12;

struct Node {
  std::map<int, RestrictionPointer> restricted;  ///< By block.
  Prices prices;                                 ///< The parent's last.
};

std::vector<SparseVector> link_terms_by_variable(const Problem& problem,
                                                 const Structure& structure) {
  std::vector<SparseVector> terms(problem.variable_count());
  for (int link = 0; link < count(structure.links); ++link) {
    for (const auto& [variable, value] : problem.rows[structure.links[link]])
      terms[variable].push_back({link, value});
  }
  return terms;
}

std::deque<Block> make_blocks(const Problem& problem, const Structure& structure,
                              const std::vector<SparseVector>& link_terms) {
  std::deque<Block> blocks;
  for (const Player& part : structure.blocks)
    blocks.emplace_back(problem, part, problem.lower, link_terms);
  return blocks;
}

class Tree {
 public:
  Tree(const Problem& problem, const Structure& structure, const tree::SearchOptions& options,
       Limits& limits)
      : problem_(problem),
        structure_(structure),
        options_(options),
        limits_(limits),
        link_terms_(link_terms_by_variable(problem, structure)),
        blocks_(make_blocks(problem, structure, link_terms_)),
        master_(problem, structure, link_terms_, blocks_),
        incumbent_(problem.leader()),
        pricing_(blocks_, master_, options.threads, limits) {}

  BlockOutcome run() {
    incumbent_.reset(options_.gap, options_.cutoff);
    incumbent_.start_from(options_.start);
    open_.emplace(-infinity, Node{{}, {1, std::vector<double>(structure_.links.size())}});
    while (!open_.empty() && open_.begin()->first < incumbent_.cutoff() && !limits_.reached()) {
      auto taken = open_.extract(open_.begin());
      bound_ = taken.key();
      try {
        if (!generate_columns(taken.mapped()) || !branch(taken.mapped())) incumbent_.settle(bound_);
      } catch (const std::bad_alloc&) {
        incumbent_.settle(bound_);
        limits_.stop(Stop::memory);
      }
      bound_ = infinity;
      report();
      if (open_.size() * node_bytes > options_.memory) limits_.stop(Stop::memory);
    }
    Outcome outcome = incumbent_.conclude(open_bound());
    outcome.stop = limits_.reason();
    outcome.work = nodes_;
    outcome.history = history_.close(limits_.elapsed(), {nodes_, outcome.cost, outcome.bound});
    const bool is_in_doubt =
        outcome.has_point() && !outcome.unattained &&
        std::any_of(blocks_.begin(), blocks_.end(), std::mem_fn(&Block::has_stand_in));
    return {std::move(outcome), is_in_doubt};
  }

 private:
  static constexpr std::size_t node_bytes = 10'000;

  bool generate_columns(Node& node);
  bool branch(const Node& node);
  void add_children(const Node& node, int block, const tree::Branching& children);
  void try_completion();
  void offer(Point point, double approached = infinity);
  void report();
  double open_bound() const {
    return std::min(bound_, open_.empty() ? infinity : open_.begin()->first);
  }

  const Problem& problem_;
  const Structure& structure_;
  const tree::SearchOptions& options_;
  Limits& limits_;
  std::vector<SparseVector> link_terms_;
  std::deque<Block> blocks_;
  Master master_;
  tree::Incumbent incumbent_;
  Pricing pricing_;
  std::multimap<double, Node> open_;  ///< By bound.
  double bound_ = infinity;           ///< Of the node in hand,
  Restrictions restrictions_;         ///< and its restrictions.
  std::int64_t nodes_ = 0;
  std::int64_t branchings_ = 0;
  History history_;
};

/// Raises the bound. True if the node is still open, with the master at its optimum.
bool Tree::generate_columns(Node& node) {
  restrictions_.assign(blocks_.size(), nullptr);
  for (const auto& [block, restriction] : node.restricted) restrictions_[block] = restriction;
  Prices last{-1, {}};
  std::int64_t effort = 0;
  for (int round = 0; round < most_rounds; ++round) {
    const bool have_moved = last.cost != node.prices.cost || last.links != node.prices.links;
    last = node.prices;
    if (have_moved) effort = structure_.links.empty() ? second_effort : first_effort;
    const Quote total = pricing_.price(node.prices, restrictions_, effort);
    if (total.is_cut_short) effort = std::max(second_effort, effort_growth * effort);
    nodes_ += total.nodes;
    const bool has_cost = node.prices.cost > 0;
    if (has_cost) bound_ = std::max(bound_, total.bound);
    if (!has_cost && total.bound > 0) bound_ = infinity;
    report();
    if (bound_ >= incumbent_.cutoff() || total.is_unbounded || limits_.reached()) return false;
    if (round > 0 && !total.has_new_column) {
      if (total.is_cut_short) continue;
      return has_cost;
    }

    const lp::Status status = master_.solve(restrictions_, node.prices, limits_);
    if (status == lp::Status::infeasible) continue;
    if (status != lp::Status::optimal) return false;
    // Only a full search shows that a block's value is not attained.
    if (total.is_cut_short && master_.approached() < infinity) continue;
    if (master_.mixed().empty()) offer(master_.point(), master_.approached());
    if (incumbent_.cost() == infinity) try_completion();
    if (master_.cost() - bound_ <= 0.01 * incumbent_.allowance(master_.cost())) return true;
  }
  return false;
}

/// False if the node is closed instead.
bool Tree::branch(const Node& node) {
  Point point = master_.point();
  for (const int block : master_.mixed()) {
    tree::Branching children;
    const Family& family = blocks_[block].family();
    const Finding finding =
        blocks_[block].judge(family.gather(point), restrictions_[block], children, limits_);
    if (finding == Finding::equilibrium) continue;
    ++branchings_;
    if (branchings_ < 10 || branchings_ % 10 == 0 || finding != Finding::branching)
      try_completion();
    const bool may_split = !restrictions_[block] || restrictions_[block]->depth < most_splits;
    const auto link = may_split ? master_.widest_link(block, node.prices) : std::nullopt;
    if (link) children = blocks_[block].split(link->index, link->value);
    if (!link && finding != Finding::branching) return false;
    add_children(node, block, children);
    return true;
  }
  offer(std::move(point), master_.approached());
  return false;
}

void Tree::add_children(const Node& node, int block, const tree::Branching& children) {
  const RestrictionPointer& parent = restrictions_[block];
  for (const tree::Decisions& decisions : children) {
    Restriction narrower{parent, parent ? parent->decisions : tree::Decisions{},
                         parent ? parent->depth + 1 : 1};
    narrower.decisions.insert(narrower.decisions.end(), decisions.begin(), decisions.end());
    Node child = node;
    child.restricted[block] = std::make_shared<const Restriction>(std::move(narrower));
    open_.emplace(bound_, std::move(child));
  }
}

void Tree::try_completion() {
  if (auto point = complete(problem_, structure_, master_.mixed(), master_.point(),
                            incumbent_.cost(), limits_)) {
    offer(std::move(*point));
  }
}

void Tree::offer(Point point, double approached) {
  for (int variable = 0; variable < count(point); ++variable) {
    if (problem_.integer[variable]) point[variable] = std::round(point[variable]);
  }
  if (!is_admissible(problem_, point)) return;
  tree::Candidate candidate;
  candidate.cost = linear_cost(problem_.leader(), point);
  candidate.point = std::move(point);
  candidate.approached = approached;
  incumbent_.offer(std::move(candidate));
}

void Tree::report() {
  const Progress progress = incumbent_.progress(nodes_, open_bound());
  limits_.report(progress);
  history_.record(limits_.elapsed(), progress);
}

}  // namespace

BlockOutcome branch_and_price(const Problem& problem, const Structure& structure,
                              const tree::SearchOptions& options, Limits& limits) {
  return Tree(problem, structure, options, limits).run();
}

}  // namespace stackelberg::decomposition
