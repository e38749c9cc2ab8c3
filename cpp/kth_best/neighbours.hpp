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
  /// The share of its way to each bound that a basic variable covers by rising one unit: negative
  /// for the lower bound, and zero where a bound is missing or tight.
  struct Room {
    double to_lower;
    double to_upper;
    double noise;
  };

  void measure_rooms(const Dictionary& dictionary);
  void follow(const Dictionary& dictionary, SparseView ray, double cost_rate);
  void compute_rates(const Dictionary& dictionary, SparseView ray);
  double fastest_pace(const Dictionary& dictionary, SparseView ray);
  void update_tight_set(const Dictionary& dictionary, SparseView ray, double step, Word* end) const;

  Cone cone_;
  std::size_t words_ = 0;
  std::vector<double> costs_;
  std::vector<Word> tight_sets_;

  std::vector<Room> rooms_;
  std::vector<int> tight_rows_;
  std::vector<double> rates_;  ///< Of the basic variables, along the edge being followed.
  std::vector<double> paces_;  ///< The shares of their ways to a bound that a unit step covers.
};

}  // namespace stackelberg::kth_best
