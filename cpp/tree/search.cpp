#include "tree/search.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "base/thread_pool.hpp"
#include "problem/whole_numbers.hpp"
#include "tree/aims.hpp"
#include "tree/examiner.hpp"

namespace stackelberg::tree {
namespace {

/// A search shorter than this is not worth starting threads for.
constexpr double seconds_alone = 0.005;
constexpr std::int64_t nodes_before_advice = 100;
constexpr std::int64_t nodes_before_aims = 1000;

}  // namespace

Search::Search(const Problem& problem)
    : Search(problem, [&problem](Relaxation& relaxation, Incumbent& incumbent) {
        return std::make_unique<Examiner>(problem, relaxation, incumbent);
      }) {}

Search::Search(const Problem& problem, JudgeMaker make_judge)
    : problem_(problem),
      make_judge_(std::move(make_judge)),
      incumbent_(problem.leader()),
      explorer_(problem, make_judge_, incumbent_, frontier_) {}

Outcome Search::run(const SearchOptions& options, Limits& limits) {
  options_ = options;
  nodes_ = 0;
  next_advice_ = nodes_before_advice;
  history_ = {};
  work_ = 0;
  if (options.resumes) {
    incumbent_.lower_cutoff(options.cutoff);
  } else {
    incumbent_.reset(options.gap, options.cutoff, options.is_outermost ? &limits : nullptr);
    incumbent_.set_step(exact_lattice_step(problem_.leader().cost, problem_));
    incumbent_.set_enough(options.enough);
    incumbent_.start_from(options.start);
    explorer_.reset();
    helpers_.clear();
    open_root();
  }

  try {
    options.has_aims ? search_in_rounds(limits) : search_frontier(limits);
  } catch (const std::bad_alloc&) {
    give_up(-infinity, limits);  // A node may have been lost on its way out of the frontier.
  }

  Outcome outcome = incumbent_.conclude(frontier_.bound());
  outcome.stop = limits.reason();
  outcome.work = nodes_;
  if (options.is_outermost) {
    outcome.history = history_.close(limits.elapsed(), {nodes_, outcome.cost, outcome.bound});
  }
  return outcome;
}

void Search::open_root() {
  frontier_.clear();
  frontier_.push({-infinity, options_.root, {}, true, 0});
}

void Search::search_in_rounds(Limits& limits) {
  options_.nodes = nodes_before_aims;
  work(explorer_, infinity, limits);
  options_.nodes = INT64_MAX;
  Aims aims;
  for (std::int64_t begun = 0; !limits.reached();) {
    const double bound = incumbent_.progress(0, frontier_.bound()).bound;
    const double cutoff = incumbent_.cutoff_for_plans();
    const bool has_aimed = incumbent_.cutoff() < cutoff;
    if (!has_aimed && (is_exhausted() || bound >= cutoff || bound == -infinity)) break;
    incumbent_.begin_round(bound, aims.next(bound, cutoff, nodes_ - begun));
    begun = nodes_;
    open_root();
    search_frontier(limits);
  }
  search_frontier(limits);
}

void Search::search_frontier(Limits& limits) {
  work(explorer_, options_.threads > 1 ? limits.elapsed() + seconds_alone : infinity, limits);
  if (options_.threads > 1 && !is_exhausted() && work_ < options_.work) work_in_parallel(limits);
}

void Search::work(Explorer& explorer, double deadline, Limits& limits) {
  while (const auto node = frontier_.take(limits)) {
    try {
      const std::int64_t done = explorer.work();
      nodes_ += explorer.dive(*node, longest_dive(), options_.work - work_, options_.root.empty(),
                              limits);
      work_ += explorer.work() - done;
    } catch (const std::bad_alloc&) {
      give_up(node->bound, limits);
    }
    frontier_.finish(node->bound);
    if (options_.heuristic && !limits.reached()) take_advice(explorer, limits);
    if (options_.is_outermost) report(limits);
    if (frontier_.bytes() > options_.memory) limits.stop(Stop::memory);
    if (nodes_ >= options_.nodes || work_ >= options_.work ||
        (deadline < infinity && limits.elapsed() > deadline))
      return;
  }
}

void Search::give_up(double bound, Limits& limits) {
  incumbent_.settle(bound);
  limits.stop(Stop::memory);
  frontier_.release_heap();
}

void Search::work_in_parallel(Limits& limits) {
  helpers_.resize(options_.threads - 1);
  ThreadPool(options_.threads, limits).for_each(options_.threads, [&](int thread) {
    if (thread == 0) return work(explorer_, infinity, limits);
    if (frontier_.bound() == infinity || limits.reached()) return;
    std::unique_ptr<Explorer>& explorer = helpers_[thread - 1];
    try {
      if (!explorer)
        (explorer = std::make_unique<Explorer>(problem_, make_judge_, incumbent_, frontier_))
            ->reset();
    } catch (const std::bad_alloc&) {
      return;  // The search goes on with fewer threads.
    }
    work(*explorer, infinity, limits);
  });
}

/// A long dive with a poor incumbent is wasted, so the first end in time for advice.
std::int64_t Search::longest_dive() const {
  return options_.heuristic ? std::max(nodes_before_advice, 2 * nodes_) : INT64_MAX;
}

void Search::take_advice(Explorer& explorer, Limits& limits) {
  const std::int64_t nodes = nodes_;
  std::int64_t due = next_advice_;
  if (nodes < due || frontier_.bound() >= incumbent_.cutoff()) return;
  if (!next_advice_.compare_exchange_strong(due, 3 * nodes)) return;
  const Point best = incumbent_.point();
  if (!best.empty()) explorer.start_from(options_.heuristic(best, nodes, limits), limits);
}

void Search::report(Limits& limits) {
  const std::lock_guard lock(history_mutex_);
  const Progress progress = incumbent_.progress(nodes_, frontier_.bound());
  limits.report(progress);
  history_.record(limits.elapsed(), progress);
}

Outcome solve_nested(const Problem& problem, Limits& limits) {
  return Search(problem).run(SearchOptions::nested(), limits);
}

}  // namespace stackelberg::tree
