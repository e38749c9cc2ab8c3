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

}  // namespace

bool Neighbours::find(const Dictionary& dictionary, bool with_cheaper, Limits& limits) {
  words_ = dictionary.tight().size();
  costs_.clear();
  tight_sets_.clear();
  if (!cone_.find_rays(dictionary, limits)) return false;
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

void Neighbours::follow(const Dictionary& dictionary, SparseView ray, double cost_rate) {
  end_ = dictionary.tight();
  approaches_.clear();
  step_ = infinity;
  compute_rates(dictionary, ray);
  for (const auto& [column, rate] : ray) move(dictionary, dictionary.non_basic(column), rate, 0);
  for (int row = 0; row < dictionary.row_count(); ++row) {
    if (rates_[row] != 0)
      move(dictionary, dictionary.basic(row), rates_[row], dictionary.noise(row));
  }
  if (step_ == infinity) return;
  for (const auto& [side, distance, speed, noise] : approaches_) {
    const double left = distance - step_ * speed;
    if (left <= noise + tolerance::vertex_noise * distance) set_bit(end_.data(), side);
  }
  costs_.push_back(dictionary.cost() + step_ * cost_rate);
  for (const Word word : end_) tight_sets_.push_back(word);
}

void Neighbours::compute_rates(const Dictionary& dictionary, SparseView ray) {
  rates_.assign(dictionary.row_count(), 0);
  for (const auto [column, move] : ray) {
    const double* rates = dictionary.rates(column);
    for (std::size_t row = 0; row < rates_.size(); ++row) {
      rates_[row] = clean_sum(rates_[row], move * rates[row]);
    }
  }
}

inline void Neighbours::move(const Dictionary& dictionary, int variable, double rate,
                             double noise) {
  const bool rises = rate > 0;
  const double speed = std::abs(rate);
  const double distance = std::abs(dictionary.bound(variable, rises) - dictionary.value(variable));
  if (distance == 0) return;  // An edge keeps within the tight bounds, so this rate is noise.
  clear_bit(end_.data(), side_of(variable, !rises));
  if (distance == infinity) return;
  step_ = std::min(step_, distance / speed);
  approaches_.push_back({side_of(variable, rises), distance, speed, noise});
}

}  // namespace stackelberg::kth_best
