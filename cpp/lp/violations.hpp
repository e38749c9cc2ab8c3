// The basic variables' violations of their bounds, and the steepest of them.
//
// A pivot of a sparse LP changes few violations and weights. So the places are in groups, each of
// which remembers its steepest until one of its places changes.
#pragma once

#include <optional>
#include <vector>

#include "lp/tableau.hpp"

namespace stackelberg::lp {

class Violations {
 public:
  void resize(int rows) {
    amounts_.resize(rows);
    groups_.resize((rows + group_size - 1) / group_size);
  }

  /// As `Tableau::violation` gives it.
  double operator[](int place) const { return amounts_[place]; }
  void measure_all(const Tableau& tableau);
  /// Call for each place whose value or weight has changed.
  void measure(const Tableau& tableau, int place) {
    amounts_[place] = tableau.violation(tableau.basic[place]);
    groups_[static_cast<unsigned>(place) / group_size].steepness = unknown;
  }
  /// The place with the largest square of its violation over its edge weight.
  std::optional<int> steepest(Tableau& tableau);

 private:
  static constexpr int group_size = 64;
  static constexpr double unknown = -1;

  struct Steepest {
    double steepness = unknown;
    int place = 0;
  };

  Steepest steepest_among(int first, int end, const std::vector<double>& weights) const;

  std::vector<double> amounts_;  ///< By place.
  std::vector<Steepest> groups_;
};

}  // namespace stackelberg::lp
