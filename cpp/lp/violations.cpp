#include "lp/violations.hpp"

#include <algorithm>

namespace stackelberg::lp {

void Violations::measure_all(const Tableau& tableau) {
  for (int place = 0; place < count(amounts_); ++place) measure(tableau, place);
}

std::optional<int> Violations::steepest(Tableau& tableau) {
  const auto is_violated = [](double amount) { return amount != 0; };
  if (tableau.factors.is_dense()) {  // Its weights are computed afresh, if there is a choice.
    const auto found = std::find_if(amounts_.begin(), amounts_.end(), is_violated);
    if (found == amounts_.end()) return std::nullopt;
    const int first = static_cast<int>(found - amounts_.begin());
    if (std::none_of(found + 1, amounts_.end(), is_violated)) return first;
    return steepest_among(first, count(amounts_), tableau.factors->edge_weights()).place;
  }
  const std::vector<double>& weights = tableau.factors->edge_weights();
  Steepest best{0, 0};
  for (int number = 0; number < count(groups_); ++number) {
    Steepest& group = groups_[number];
    const int first = number * group_size;
    if (group.steepness == unknown)
      group = steepest_among(first, std::min(first + group_size, count(amounts_)), weights);
    if (group.steepness > best.steepness) best = group;
  }
  if (best.steepness > 0) return best.place;
  const auto found = std::find_if(amounts_.begin(), amounts_.end(), is_violated);
  return found == amounts_.end() ? std::nullopt : std::optional<int>(found - amounts_.begin());
}

Violations::Steepest Violations::steepest_among(int first, int end,
                                                const std::vector<double>& weights) const {
  Steepest best{0, first};
  for (int place = first; place < end; ++place) {
    const double square = amounts_[place] * amounts_[place];
    if (square > best.steepness * weights[place]) best = {square / weights[place], place};
  }
  return best;
}

}  // namespace stackelberg::lp
