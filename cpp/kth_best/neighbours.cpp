#include "kth_best/neighbours.hpp"

#include <algorithm>
#include <cmath>

#include "kth_best/vectorised.hpp"

namespace stackelberg::kth_best {
namespace {

constexpr unsigned edges_between_checks = 256;
constexpr std::size_t most_words = 1U << 26U;
constexpr double whole_way = 1 - tolerance::vertex_noise;

double cost_rate(const Dictionary& dictionary, SparseView ray) {
  const auto term = [&](const Entry& move) {
    return move.value * dictionary.rates(move.index)[dictionary.row_count()];
  };
  double rate = term(*ray.begin());
  for (const Entry& move : SparseView(ray.begin() + 1, ray.end())) {
    rate = clean_sum(rate, term(move));
  }
  return rate;
}

/// The pace of a non-basic variable, whose way leads from one of its bounds to the other.
double pace_across(const Dictionary& dictionary, const Entry& move) {
  const int variable = dictionary.non_basic(move.index);
  return std::abs(move.value) /
         (dictionary.bound(variable, true) - dictionary.bound(variable, false));
}

}  // namespace

bool Neighbours::find(const Dictionary& dictionary, Edges wanted, Limits& limits) {
  words_ = dictionary.tight().size();
  costs_.clear();
  tight_sets_.clear();
  if (!cone_.find_rays(dictionary, limits)) return false;
  return vectorised([&] {
    choose_edges(dictionary, wanted);
    measure_rooms(dictionary);
    unsigned followed = 0;
    for (const int edge : edges_) {
      follow(dictionary, cone_.ray(edge));
      if (++followed % edges_between_checks != 0) continue;
      if (tight_sets_.size() > most_words) limits.stop(Stop::memory);
      if (limits.reached()) return false;
    }
    return true;
  });
}

void Neighbours::choose_edges(const Dictionary& dictionary, Edges wanted) {
  const double descent = -tolerance::clear_descent * dictionary.largest_cost();
  const double too_low = wanted == Edges::falling ? -infinity : descent;
  const bool skips_level = wanted == Edges::rising;
  edges_.pick(cone_.ray_count(), [&](int edge) {
    const double rate = cost_rate(dictionary, cone_.ray(edge));
    const bool is_level = std::abs(rate) <= 0;
    return !either(rate < too_low, skips_level && is_level);
  });
}

void Neighbours::measure_rooms(const Dictionary& dictionary) {
  if (rates_.empty()) {
    rates_.resize(dictionary.height());
    below_ = above_ = {rates_, rates_};
  }
  for (int row = 0; row < dictionary.row_count(); ++row) {
    const int variable = dictionary.basic(row);
    below_.ways[row] = dictionary.bound(variable, false) - dictionary.value(variable);
    above_.ways[row] = dictionary.bound(variable, true) - dictionary.value(variable);
  }
  below_.finish(dictionary, -1);
  above_.finish(dictionary, 1);
}

void Neighbours::Rooms::finish(const Dictionary& dictionary, double sign) {
  for_rows(ways.size(), [&](std::size_t row) {
    const double length = std::abs(ways[row]) + (ways[row] == 0 ? infinity : 0);
    shares[row] = sign / length;
    ways[row] = sign * std::max(length / 2, whole_way * length - dictionary.noise(row));
  });
}

void Neighbours::follow(const Dictionary& dictionary, SparseView ray) {
  compute_rates(dictionary, ray);
  const double pace = fastest_pace(dictionary, ray);
  if (pace == 0) return;
  costs_.push_back(dictionary.cost() + rates_[dictionary.row_count()] / pace);
  for (const Word word : dictionary.tight()) tight_sets_.push_back(word);
  update_tight_set(dictionary, ray, pace, &*(tight_sets_.end() - words_));
}

void Neighbours::compute_rates(const Dictionary& dictionary, SparseView ray) {
  const Entry first = *ray.begin();
  scale_column(rates_.data(), first.value, dictionary.rates(first.index), dictionary.height());
  for (const auto& [column, move] : SparseView(ray.begin() + 1, ray.end())) {
    add_column(rates_.data(), move, dictionary.rates(column), dictionary.height());
  }
}

double Neighbours::fastest_pace(const Dictionary& dictionary, SparseView ray) const {
  double fastest = largest_of(dictionary.height(), [&](std::size_t row) {
    return std::max(rates_[row] * below_.shares[row], rates_[row] * above_.shares[row]);
  });
  for (const Entry& move : ray) fastest = std::max(fastest, pace_across(dictionary, move));
  return fastest;
}

void Neighbours::update_tight_set(const Dictionary& dictionary, SparseView ray, double pace,
                                  Word* end) const {
  for (const Entry& move : ray) {
    const int variable = dictionary.non_basic(move.index);
    clear_bit(end, side_of(variable, move.value < 0));
    if (pace_across(dictionary, move) >= whole_way * pace) {
      set_bit(end, side_of(variable, move.value > 0));
    }
  }
  for (const int row : dictionary.tight_rows()) {
    if (rates_[row] != 0) clear_bit(end, side_of(dictionary.basic(row), rates_[row] < 0));
  }
  const auto reaches_bound = [&](std::size_t row) {
    return either(rates_[row] <= pace * below_.ways[row], rates_[row] >= pace * above_.ways[row]);
  };
  for_rows_where(dictionary.height(), reaches_bound,
                 [&](int row) { set_bit(end, side_of(dictionary.basic(row), rates_[row] > 0)); });
}

}  // namespace stackelberg::kth_best
