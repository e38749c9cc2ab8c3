#include "swarm/champion.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "swarm/polish.hpp"

namespace stackelberg::swarm {

void Champion::offer(const nlp::Sample& sample) {
  if (sample.standing < best_.standing) crown(sample);
}

void Champion::crown(const nlp::Sample& sample) {
  if (cost_ < infinity) earlier_.push_back({std::move(best_.context), cost_});
  best_ = sample;
  cost_ = sample.standing.is_feasible() ? cost_at(problem_, 0, sample.context) : infinity;
  if (!std::isfinite(cost_)) cost_ = infinity;
  if (cost_ < infinity) thin_out(earlier_, cost_);
}

void Champion::close_epoch(const nlp::Sample& sample) {
  if (!reserve_.standing.is_feasible()) reserve_ = best_;
  if (sample.standing.is_feasible()) epoch_costs_.push_back(sample.standing.cost);
}

bool Champion::is_confirmed() const {
  const double limit = best_.standing.cost + tolerance::regret * std::max(1.0, best_.magnitude);
  const auto agreeing = std::count_if(epoch_costs_.begin(), epoch_costs_.end(),
                                      [&](double cost) { return cost <= limit; });
  // Epochs that disagree show that there are several minima, and one more may yet be found.
  return agreeing >= (agreeing == count(epoch_costs_) ? 2 : 3);
}

void Champion::take_final_look(heuristics::Fitness& fitness, bool may_polish, ThreadPool& pool) {
  constexpr int most_looks = 4;
  nlp::Sample candidate = best_;
  for (int look = 0; look < most_looks && candidate.standing.is_feasible(); ++look) {
    const bool holds = fitness.confirms(candidate, Effort::exhaustive, nullptr);
    if (fitness.limits().reached()) return;
    if (look == 0 || candidate.standing < best_.standing) crown(candidate);
    if (holds) return;
    const Point corrected = candidate.context;
    if (may_polish) polish(fitness, candidate, &corrected, true, pool);
    if (reserve_.standing < candidate.standing) candidate = std::exchange(reserve_, {});
  }
}

}  // namespace stackelberg::swarm
