// The vertices at the far ends of a vertex's edges, each found by a ratio test.
//
// A variable's *pace* along an edge is the share of its way to a bound that a unit step covers. The
// fastest ends the edge, and those that keep up with it to within rounding become tight as well.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "kth_best/cone.hpp"

namespace stackelberg::kth_best {

/// Each kind takes in those before it. An edge that falls by a mere hair counts as rising.
enum class Edges : std::uint8_t { rising, level, falling };

class Neighbours {
 public:
  /// False if the limits were reached.
  bool find(const Dictionary& dictionary, Edges wanted, Limits& limits);

  int size() const { return count(costs_); }
  double cost(int index) const { return costs_[index]; }
  const Word* tight(int index) const { return &tight_sets_[index * words_]; }

 private:
  /// What lies between each row's variable and its bound on one side, negative for the lower.
  struct Rooms {
    std::vector<double> ways;    ///< Infinite if the bound is missing or tight.
    std::vector<double> shares;  ///< Of those ways, that a rise of one unit covers.

    /// Finds the shares, and then shortens the ways by what rounding may have added to them.
    void finish(const Dictionary& dictionary, double sign);
  };

  void choose_edges(const Dictionary& dictionary, Edges wanted);
  void measure_rooms(const Dictionary& dictionary);
  void follow(const Dictionary& dictionary, SparseView ray);
  void compute_rates(const Dictionary& dictionary, SparseView ray);
  double fastest_pace(const Dictionary& dictionary, SparseView ray) const;
  void update_tight_set(const Dictionary& dictionary, SparseView ray, double pace, Word* end) const;

  Cone cone_;
  std::size_t words_ = 0;
  std::vector<double> costs_;
  std::vector<Word> tight_sets_;

  Shortlist edges_;
  Rooms below_, above_;
  std::vector<double> rates_;  ///< Of the basic variables and the cost, along the edge in hand.
};

}  // namespace stackelberg::kth_best
