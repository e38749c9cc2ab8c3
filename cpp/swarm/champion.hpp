// The best point whose reply has had a second look: what the swarm returns if it stops now.
#pragma once

#include <vector>

#include "base/thread_pool.hpp"
#include "heuristics/fitness.hpp"
#include "swarm/plans.hpp"

namespace stackelberg::swarm {

class Champion {
 public:
  explicit Champion(const Problem& problem) : problem_(problem) {}

  /// The sample's reply must be proved, or have had a thorough look.
  void offer(const nlp::Sample& sample);
  /// Takes the best point of an epoch.
  void close_epoch(const nlp::Sample& sample);
  /// Whether independent epochs have ended at the best cost.
  bool is_confirmed() const;
  /// Looks as hard as verification will. If the reply changes, may polish from the right one.
  void take_final_look(heuristics::Fitness& fitness, bool may_polish, ThreadPool& pool);

  const nlp::Standing& standing() const { return best_.standing; }
  const Point* point() const { return best_.is_defined ? &best_.context : nullptr; }
  /// Infinite unless it is an equilibrium.
  double cost() const { return cost_; }
  /// Some of the equilibria that it has replaced, the best last.
  const std::vector<Plan>& earlier() const { return earlier_; }

 private:
  void crown(const nlp::Sample& sample);

  const Problem& problem_;
  nlp::Sample best_;
  nlp::Sample reserve_;  ///< The best of the first epoch, in case a later one fails the final look.
  std::vector<Plan> earlier_;
  std::vector<double> epoch_costs_;
  double cost_ = infinity;
};

}  // namespace stackelberg::swarm
