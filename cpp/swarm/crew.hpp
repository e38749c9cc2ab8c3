// A fitness that rates several samples at once, on threads that would otherwise be idle.
//
// The n-th sample always goes to the n-th copy, so the result does not depend on who helps.
#pragma once

#include <deque>
#include <vector>

#include "base/thread_pool.hpp"
#include "heuristics/fitness.hpp"

namespace stackelberg::swarm {

class Crew final : public nlp::Program {
 public:
  /// Takes the fitness's bounds, and its way of looking, as they are now.
  Crew(heuristics::Fitness& fitness, ThreadPool& pool)
      : Program(fitness), fitness_(fitness), pool_(pool) {}

  void evaluate(nlp::Sample& sample) override { fitness_.evaluate(sample); }
  void differentiate(const nlp::Sample& sample, nlp::Slopes& slopes) override {
    fitness_.differentiate(sample, slopes);
  }
  void evaluate_all(std::vector<nlp::Sample>& samples, Limits& limits) override {
    while (copies_.size() < samples.size()) copies_.emplace_back(fitness_).part_from(fitness_);
    pool_.for_each_with_help(count(samples), [&](int index) {
      copies_[index].evaluate_in_time(samples[index], limits);
    });
  }

 private:
  heuristics::Fitness& fitness_;
  ThreadPool& pool_;
  std::deque<heuristics::Fitness> copies_;
};

}  // namespace stackelberg::swarm
