#include "kth_best/ranking.hpp"

#include <algorithm>

namespace stackelberg::kth_best {
namespace {

constexpr int neighbours_at_a_time = 8;

}  // namespace

Ranking::Ranking(const lp::LinearProgram& program, Limits& limits, RankingMemory memory)
    : limits_(limits), memory_(memory) {
  lp::Simplex simplex(program);
  region_ = find_first_vertex(simplex, limits);
  if (region_ != Region::ranked) return;
  if (2 * sizeof(double) * program.cost.size() * program.rows.size() > memory.most) {
    limits.stop(Stop::memory);
    return;
  }
  dictionary_.emplace(program, simplex);
  const TightSet first = tight_set_of(simplex);
  met_ = VertexSet(first.size());
  queue(first.data(), -infinity);
}

const Point* Ranking::next() {
  while (true) {
    if (current_ >= 0) queue_neighbours();
    current_ = -1;
    if (bytes() > memory_.most) limits_.stop(Stop::memory);
    if (queue_.empty() || limits_.reached()) return nullptr;
    const Candidate candidate = queue_.top();
    queue_.pop();
    if (!dictionary_->move_to(met_[candidate.vertex])) {
      is_sound_ = false;
    } else if (candidate.is_return) {
      current_ = candidate.vertex;
    } else if (is_first_visit(candidate.vertex)) {
      current_ = candidate.vertex;
      if (!first_cost_) {
        first_cost_ = dictionary_->cost();
        first_margin_ = margin();
      }
      dictionary_->read_point(point_);
      return &point_;
    }
  }
}

/// Goes by the bounds that prove tight on arrival, which may be more than were foreseen.
bool Ranking::is_first_visit(int vertex) {
  const TightSet& tight = dictionary_->tight();
  if (!std::equal(tight.begin(), tight.end(), met_[vertex])) vertex = met_.insert(tight.data());
  visited_.resize(met_.size());
  if (visited_[vertex]) return false;
  visited_[vertex] = true;
  return true;
}

/// Far more than rounding can have moved the cost of the vertex in hand.
double Ranking::margin() const {
  return tolerance::clear_descent * (dictionary_->cost_size() + dictionary_->largest_cost());
}

/// Cheaper neighbours have been visited, unless the simplex stopped a hair short of the optimum.
Edges Ranking::wanted_edges() const {
  const double rise = dictionary_->cost() - *first_cost_;
  if (rise <= 0) return Edges::falling;
  return rise > first_margin_ + margin() ? Edges::rising : Edges::level;
}

void Ranking::queue_neighbours() {
  if (!neighbours_.find(*dictionary_, wanted_edges(), limits_)) return;
  if (bytes() >= memory_.ample) return queue_cheapest_neighbours();
  for (int index = 0; index < neighbours_.size(); ++index) {
    queue(neighbours_.tight(index), neighbours_.cost(index));
  }
}

void Ranking::queue_cheapest_neighbours() {
  unmet_.clear();
  for (int index = 0; index < neighbours_.size(); ++index) {
    if (!met_.contains(neighbours_.tight(index))) unmet_.push_back(index);
  }
  if (count(unmet_) > neighbours_at_a_time) {
    const auto held_back = unmet_.begin() + neighbours_at_a_time;
    std::nth_element(unmet_.begin(), held_back, unmet_.end(), [&](int first, int second) {
      return neighbours_.cost(first) < neighbours_.cost(second);
    });
    // Behind the vertices that tie with it, which would otherwise never get their turn.
    const double cost = neighbours_.cost(*held_back);
    queue_.push({cost + tolerance::cancellation * std::abs(cost), current_, true});
    unmet_.erase(held_back, unmet_.end());
  }
  for (const int index : unmet_) queue(neighbours_.tight(index), neighbours_.cost(index));
}

void Ranking::queue(const Word* tight, double cost) {
  const int next_number = met_.size();
  if (met_.insert(tight) == next_number) queue_.push({cost, next_number, false});
}

}  // namespace stackelberg::kth_best
