#include "kth_best/neighbours.hpp"

#include <algorithm>

namespace stackelberg::kth_best {
namespace {

constexpr int edges_between_checks = 256;
constexpr std::size_t most_words = 1U << 26U;

double cost_rate(const Dictionary& dictionary, SparseView ray) {
  double rate = 0;
  for (const auto& [column, move] : ray) {
    rate = clean_sum(rate, move * dictionary.rates(column)[dictionary.row_count()]);
  }
  return rate;
}

/// The share of the way between its bounds that a non-basic variable covers in a unit step.
double pace_across(const Dictionary& dictionary, const Entry& move) {
  const int variable = dictionary.non_basic(move.index);
  return std::abs(move.value) /
         (dictionary.bound(variable, true) - dictionary.bound(variable, false));
}

}  // namespace

bool Neighbours::find(const Dictionary& dictionary, bool with_cheaper, Limits& limits) {
  words_ = dictionary.tight().size();
  costs_.clear();
  tight_sets_.clear();
  if (!cone_.find_rays(dictionary, limits)) return false;
  measure_rooms(dictionary);
  const double descent = -tolerance::clear_descent * dictionary.largest_cost();
  for (int edge = 0; edge < cone_.ray_count(); ++edge) {
    const double rate = cost_rate(dictionary, cone_.ray(edge));
    if (with_cheaper || rate >= descent) follow(dictionary, cone_.ray(edge), rate);
    if ((edge + 1) % edges_between_checks != 0) continue;
    if (tight_sets_.size() > most_words) limits.stop(Stop::memory);
    if (limits.reached()) return false;
  }
  return true;
}

void Neighbours::measure_rooms(const Dictionary& dictionary) {
  rooms_.resize(dictionary.row_count());
  rates_.resize(rooms_.size());
  paces_.resize(rooms_.size());
  tight_rows_.clear();
  for (int row = 0; row < dictionary.row_count(); ++row) {
    const int variable = dictionary.basic(row);
    const auto share = [&](bool is_upper) {
      const double way = dictionary.bound(variable, is_upper) - dictionary.value(variable);
      return way == 0 ? 0 : 1 / way;
    };
    rooms_[row] = {share(false), share(true), dictionary.noise(row)};
    if (dictionary.inward(variable) != 0) tight_rows_.push_back(row);
  }
}

void Neighbours::follow(const Dictionary& dictionary, SparseView ray, double cost_rate) {
  compute_rates(dictionary, ray);
  const double pace = fastest_pace(dictionary, ray);
  if (pace == 0) return;
  costs_.push_back(dictionary.cost() + cost_rate / pace);
  for (const Word word : dictionary.tight()) tight_sets_.push_back(word);
  update_tight_set(dictionary, ray, 1 / pace, &*(tight_sets_.end() - words_));
}

void Neighbours::compute_rates(const Dictionary& dictionary, SparseView ray) {
  const Entry first = *ray.begin();
  const double* rates = dictionary.rates(first.index);
  for (std::size_t row = 0; row < rates_.size(); ++row) rates_[row] = first.value * rates[row];
  for (const auto [column, move] : SparseView(ray.begin() + 1, ray.end())) {
    rates = dictionary.rates(column);
    for (std::size_t row = 0; row < rates_.size(); ++row) {
      rates_[row] = clean_sum(rates_[row], move * rates[row]);
    }
  }
}

double Neighbours::fastest_pace(const Dictionary& dictionary, SparseView ray) {
  double fastest = 0;
  for (std::size_t row = 0; row < rates_.size(); ++row) {
    const double pace =
        std::max(rates_[row] * rooms_[row].to_lower, rates_[row] * rooms_[row].to_upper);
    paces_[row] = pace;
    fastest = std::max(fastest, pace);
  }
  for (const Entry& move : ray) fastest = std::max(fastest, pace_across(dictionary, move));
  return fastest;
}

void Neighbours::update_tight_set(const Dictionary& dictionary, SparseView ray, double step,
                                  Word* end) const {
  constexpr double whole_way = 1 - tolerance::vertex_noise;
  for (const Entry& move : ray) {
    const int variable = dictionary.non_basic(move.index);
    clear_bit(end, side_of(variable, move.value < 0));
    if (step * pace_across(dictionary, move) >= whole_way) {
      set_bit(end, side_of(variable, move.value > 0));
    }
  }
  for (const int row : tight_rows_) {
    if (rates_[row] != 0) clear_bit(end, side_of(dictionary.basic(row), rates_[row] < 0));
  }
  for (int row = 0; row < dictionary.row_count(); ++row) {
    const double covered = step * paces_[row];
    if (covered < 0.5) continue;
    const bool rises = rates_[row] > 0;
    const Room& room = rooms_[row];
    if (covered + room.noise * (rises ? room.to_upper : -room.to_lower) >= whole_way) {
      set_bit(end, side_of(dictionary.basic(row), rises));
    }
  }
}

}  // namespace stackelberg::kth_best
