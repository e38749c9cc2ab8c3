// The vertices at the far ends of a vertex's edges, each found by a ratio test.
#pragma once

#include <cstddef>
#include <vector>

#include "kth_best/cone.hpp"

namespace stackelberg::kth_best {

class Neighbours {
 public:
  /// Leaves out the clearly cheaper ones unless `with_cheaper`. False if the limits were reached.
  bool find(const Dictionary& dictionary, bool with_cheaper, Limits& limits);

  int size() const { return count(costs_); }
  double cost(int index) const { return costs_[index]; }
  const Word* tight(int index) const { return &tight_sets_[index * words_]; }

 private:
  /// A variable that an edge moves towards a bound.
  struct Approach {
    int side;
    double distance;
    double speed;
    double noise;
  };

  void follow(const Dictionary& dictionary, SparseView ray, double cost_rate);
  void compute_rates(const Dictionary& dictionary, SparseView ray);
  void move(const Dictionary& dictionary, int variable, double rate, double noise);

  Cone cone_;
  std::size_t words_ = 0;
  std::vector<double> costs_;
  std::vector<Word> tight_sets_;

  // The edge being followed.
  std::vector<double> rates_;
  std::vector<Approach> approaches_;
  TightSet end_;
  double step_ = 0;
};

}  // namespace stackelberg::kth_best
